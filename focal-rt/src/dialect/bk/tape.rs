//! The tape, as files: `NAME.BIN` holds a program and `NAME.VAR` variables.

use crate::dialect::Dialect;
use crate::machine::{Core, Machine};
use crate::{Cause, Error, Halt, Value};

const VARIABLES_HEADING: &str = "focal2rs variables 1";
/// The code that shrinks the screen to lend its memory, and restores it.
const TOGGLE_SCREEN: &str = "\u{8c}";
const VARIABLES_IN_A_BLOCK: usize = 511;

/// The first of a name's files that exists. The monitor shows a blank name while it finds none.
pub(super) fn find(core: &mut Core, name: &str, extensions: &[&str]) -> Result<Vec<u8>, Halt> {
    let names: Vec<_> = extensions.iter().map(|extension| format!("{name}{extension}")).collect();
    match core.read_file(&names)? {
        Some(bytes) => Ok(bytes),
        None => core.print(&format!("{:16}\n", "")).and(Err(core.missing_file(Cause::FileNotFound, &names[0]))),
    }
}

impl Core {
    /// LIBRARY FGET: winds past a file.
    pub fn skip_file(&mut self, name: &str) -> Result<(), Halt> {
        find(self, name, &[".BIN", ".FCL", ".VAR"])?;
        self.print(&format!("{name:16}\n"))
    }
}

/// A name in which every character but a visible one is `\` and two hexadecimal digits.
fn escaped(name: &str) -> String {
    name.chars()
        .map(|c| if c.is_ascii_graphic() && c != '\\' { c.into() } else { format!("\\{:02x}", c as u32) })
        .collect()
}

fn unescaped(text: &str) -> Option<String> {
    let mut parts = text.split('\\');
    let mut name = parts.next()?.to_owned();
    for part in parts {
        name.push(u8::from_str_radix(part.get(..2)?, 16).ok()?.into());
        name.push_str(&part[2..]);
    }
    Some(name).filter(|name| name.is_ascii() && (1..=2).contains(&name.len()))
}

fn parse_variables(bytes: &[u8]) -> Result<Vec<(String, u16, Value)>, String> {
    let text = String::from_utf8_lossy(bytes);
    let mut lines = text.trim_start_matches('\u{feff}').lines().enumerate();
    if lines.next().is_none_or(|(_, heading)| heading.trim_end() != VARIABLES_HEADING) {
        return Err(format!("it does not start with `{VARIABLES_HEADING}`"));
    }
    let variable = |line: &str| {
        let mut fields = line.splitn(3, '\t');
        Some((unescaped(fields.next()?)?, fields.next()?.parse().ok()?, Value::from_record(fields.next()?)?))
    };
    let filled = lines.filter(|(_, line)| !line.trim().is_empty());
    filled.map(|(number, line)| variable(line).ok_or(format!("line {} is not a variable", number + 1))).collect()
}

impl<N: Dialect> Machine<N> {
    /// LIBRARY OUTPUT.
    pub fn save_variables(&mut self, name: &str) -> Result<(), Halt> {
        let mut file = format!("{VARIABLES_HEADING}\n");
        for (variable, slot, index) in self.variables.all() {
            file += &format!(
                "{}\t{index}\t{}\n",
                escaped(variable),
                Value::exact(self.variables.peek(slot, index)).to_record()
            );
        }
        self.print(TOGGLE_SCREEN)?;
        self.with_storage(|storage| storage.write(&format!("{name}.VAR"), file.as_bytes()))?;
        self.print(TOGGLE_SCREEN)
    }

    /// LIBRARY INPUT: adds saved variables to those that there are.
    pub fn load_variables(&mut self, name: &str) -> Result<(), Halt> {
        self.print(TOGGLE_SCREEN)?;
        let saved = parse_variables(&find(self, name, &[".VAR"])?);
        let saved =
            saved.map_err(|why| self.fail(Error::new(Cause::DamagedFile).because(format!("{name}.VAR: {why}"))))?;
        for block in 0..=saved.len() / VARIABLES_IN_A_BLOCK {
            self.print(&format!("{name:15}{}\n", block % 10))?;
        }
        for (variable, index, value) in saved {
            let slot = self.variables.slot(&variable);
            self.set(slot, i32::from(index), value.to_exact())?;
        }
        self.print(TOGGLE_SCREEN)
    }
}
