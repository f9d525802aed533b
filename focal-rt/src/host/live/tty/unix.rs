use std::io::{stdin, stdout};

use rustix::process::getpgrp;
use rustix::termios::{self, InputModes, LocalModes, OptionalActions, SpecialCodeIndex};

pub(super) type Settings = termios::Termios;

/// Gives the settings as they were, if they have been changed.
pub(super) fn take_keys() -> Option<Settings> {
    // A background job would be stopped for trying.
    if termios::tcgetpgrp(stdin()).is_ok_and(|foreground| foreground != getpgrp()) {
        return None;
    }
    let original = termios::tcgetattr(stdin()).ok()?;
    let mut settings = original.clone();
    settings.local_modes -= LocalModes::ICANON | LocalModes::ECHO | LocalModes::IEXTEN;
    settings.input_modes -= InputModes::ICRNL | InputModes::INLCR;
    settings.special_codes[SpecialCodeIndex::VMIN] = 1;
    settings.special_codes[SpecialCodeIndex::VTIME] = 0;
    termios::tcsetattr(stdin(), OptionalActions::Now, &settings).ok()?;
    Some(original)
}

pub(super) fn restore(original: &Settings) {
    let _ = termios::tcsetattr(stdin(), OptionalActions::Now, original);
}

pub(super) fn bytes_waiting() -> usize {
    rustix::io::ioctl_fionread(stdin()).map_or(0, |count| count as usize)
}

pub(super) fn enable_ansi() -> bool {
    true
}

pub(super) fn size() -> Option<(usize, usize)> {
    termios::tcgetwinsize(stdout()).ok().map(|size| (size.ws_col.into(), size.ws_row.into()))
}
