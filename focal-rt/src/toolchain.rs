//! What the `focal2rs` crate needs of the runtime. That crate pins this one's exact version, and nothing here
//! is promised to anyone else.

pub use crate::cause::cause_of;
pub use crate::host::{Options, Speed};
pub use crate::interpreter::{Visitor, Workbench, interpret, operation, original_time, prompt, pure_function, visit};
