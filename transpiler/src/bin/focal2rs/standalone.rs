//! The runtime as one module, to follow a program in its file.

use crate::carried;

/// The runtime without its features, tests and documentation.
pub fn runtime() -> String {
    let mut text = String::from("\n/// The focal2rs runtime, under the MIT licence or the Apache License 2.0.\n");
    text += "#[allow(warnings, clippy::all)]\nmod focal_rt {\n";
    inline("focal-rt/src/lib.rs", &mut text);
    text + "}\n"
}

fn inline(path: &str, text: &mut String) {
    let folder = path.trim_end_matches("/lib.rs").trim_end_matches("/mod.rs").trim_end_matches(".rs");
    let mut lines =
        carried::file(path).unwrap_or_default().lines().filter(|line| !line.trim_start().starts_with("///")).peekable();
    while let Some(line) = lines.next() {
        if is_switched_off(line) {
            skip_item(&mut lines, line.len() - line.trim_start().len());
        } else if let Some(name) = module_name(line) {
            let single = format!("{folder}/{name}.rs");
            *text += &format!("{} {{\n", line.trim_end_matches(';'));
            inline(&if carried::file(&single).is_some() { single } else { format!("{folder}/{name}/mod.rs") }, text);
            *text += "}\n";
        } else {
            *text += &line.replace("crate::", "crate::focal_rt::");
            text.push('\n');
        }
    }
}

/// Whether an attribute keeps what follows it out of a build without features.
fn is_switched_off(line: &str) -> bool {
    ["#[cfg(test)]", "#[cfg(feature", "#[cfg(all(feature", "#[cfg(any(feature"]
        .iter()
        .any(|start| line.trim_start().starts_with(start))
}

/// Skips one item, field or statement. The source is formatted, so it ends on a line that is indented as its start is.
fn skip_item<'a>(lines: &mut impl Iterator<Item = &'a str>, indent: usize) {
    lines.find(|line| line.len() - line.trim_start().len() == indent && line.ends_with([';', ',', '}']));
}

fn module_name(line: &str) -> Option<&str> {
    let (visibility, name) = line.strip_suffix(';')?.split_once("mod ")?;
    (visibility.is_empty() || visibility.starts_with("pub")).then_some(name)
}
