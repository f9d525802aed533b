//! What shows of the BK's memory map: VACANT, and the order of `$`.

use crate::Halt;
use crate::machine::{Core, Listed};

const TEXT_LIMIT: usize = 16382;
const VARIABLE_LIMIT: usize = 16378;
const SLOT_BYTES: usize = 8;

impl Core {
    /// VACANT.
    pub fn vacant(&mut self) -> Result<(), Halt> {
        self.print(&format!("\nСВОБОДНО {:06o} Б. ОЗУ\n", TEXT_LIMIT.saturating_sub(self.text.layout.end)))
    }
}

/// The variables as they lie in the ROM's hash table, or as they came if they would not fit in it.
fn by_address(variables: Vec<Listed>, base: usize) -> Vec<Listed> {
    let slots = VARIABLE_LIMIT.saturating_sub(base).div_ceil(SLOT_BYTES);
    if variables.len() > slots {
        return variables;
    }
    let mut table: Vec<Option<Listed>> = std::iter::repeat_with(|| None).take(slots).collect();
    for variable in variables {
        let mut codes = variable.name.bytes();
        let name = u16::from_le_bytes([codes.next().unwrap_or(0), codes.next().unwrap_or(0x80)]);
        let hash = usize::from(name.wrapping_add(variable.index as u16).swap_bytes());
        let home = (hash & (VARIABLE_LIMIT - 1 - base)) / SLOT_BYTES;
        if let Some(free) = (home..slots).chain(0..home).find(|&slot| table[slot].is_none()) {
            table[free] = Some(variable);
        }
    }
    table.into_iter().flatten().collect()
}

pub(super) fn list_variables(core: &Core, variables: Vec<Listed>) -> String {
    let line = |Listed { name, index, value, .. }| {
        let [low, high] = (index as u16).to_le_bytes().map(|byte| byte as i8);
        let subscripts = if index == 0 { String::new() } else { format!("{low:+03},{high:+03}") };
        format!("S {name}({subscripts})={value}\n")
    };
    by_address(variables, core.text.layout.base).into_iter().map(line).collect()
}
