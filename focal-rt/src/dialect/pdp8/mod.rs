//! The PDP-8 family. FOCAL-69 is the pattern, and the others say how they differ from it.

#[cfg(feature = "interpreter")]
mod editor;
mod files;
mod focal68;
pub(super) mod focal69;
mod focal71;
mod keyboard;
#[cfg(feature = "interpreter")]
mod library;
