use std::io;

use crossterm_winapi::{ConsoleMode, Handle, ScreenBuffer};

const LINE_INPUT: u32 = 0x2;
const ECHO_INPUT: u32 = 0x4;
const VIRTUAL_TERMINAL_INPUT: u32 = 0x200;
const VIRTUAL_TERMINAL_OUTPUT: u32 = 0x4;

pub(super) type Settings = u32;

/// Gives the settings as they were, if they have been changed.
pub(super) fn take_keys() -> Option<Settings> {
    change(Handle::input_handle(), |mode| (mode & !(LINE_INPUT | ECHO_INPUT)) | VIRTUAL_TERMINAL_INPUT).ok()
}

pub(super) fn restore(original: &Settings) {
    let _ = change(Handle::input_handle(), |_| *original);
}

/// The console keeps keys as they were struck until they are read.
pub(super) fn bytes_waiting() -> usize {
    0
}

pub(super) fn enable_ansi() -> bool {
    change(Handle::output_handle(), |mode| mode | VIRTUAL_TERMINAL_OUTPUT).is_ok()
}

pub(super) fn size() -> Option<(usize, usize)> {
    let window = ScreenBuffer::current().ok()?.info().ok()?.terminal_window();
    Some(((window.right - window.left + 1).try_into().ok()?, (window.bottom - window.top + 1).try_into().ok()?))
}

fn change(handle: io::Result<Handle>, new: impl FnOnce(u32) -> u32) -> io::Result<u32> {
    let console = ConsoleMode::from(handle?);
    let old = console.mode()?;
    console.set_mode(new(old))?;
    Ok(old)
}
