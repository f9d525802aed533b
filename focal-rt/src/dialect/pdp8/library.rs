//! FOCAL-71's saved programs, which are listings.

use super::editor::FOCAL69;
use crate::interpreter::Editor;
use crate::machine::{Core, with_extension};
use crate::{Cause, Halt};

pub(super) const FOCAL71: Editor = Editor {
    heading: "C-PS/8 FOCAL, 1971",
    traced_heading: "C-PS/8 ",
    storing_erases_variables: false,
    save,
    fetch,
    ..FOCAL69
};

fn save(core: &mut Core, name: &str, listing: String) -> Result<(), Halt> {
    core.close_output()?;
    core.with_storage(|storage| storage.write(&with_extension(name, "FC"), listing.as_bytes()))?;
    core.text.is_saved = true;
    Ok(())
}

fn fetch(core: &mut Core, name: &str) -> Result<Option<Vec<u8>>, Halt> {
    let name = with_extension(name, "FC");
    let bytes = if name.starts_with('.') { None } else { core.read_file(std::slice::from_ref(&name))? };
    bytes.map(Some).ok_or_else(|| core.missing_file(Cause::ProgramNotFound, &name))
}
