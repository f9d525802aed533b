//! The terminal's settings. Only its line editing and echo are turned off, so Ctrl-C is still a signal
//! and a message on standard error still starts its lines at the left.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::env;

use crate::device::shared::Shared;
#[cfg(unix)]
use unix as system;
#[cfg(windows)]
use windows as system;

#[derive(Clone, Default)]
pub(super) struct Tty(Shared<State>);

#[derive(Default)]
struct State {
    /// The settings to go back to, while ours are in force.
    original: Option<system::Settings>,
    wanted: bool,
    closed: bool,
    typed_ahead: usize,
}

impl Tty {
    /// Makes keys come one at a time, without echo. A terminal that refuses gives them by lines.
    pub fn engage(&self) {
        let mut state = self.0.lock();
        state.wanted = true;
        if state.original.is_none() && !state.closed {
            state.original = system::take_keys();
            if state.original.is_some() {
                state.typed_ahead = system::bytes_waiting();
            }
        }
    }

    /// Of the next `count` bytes read, how many were typed while the terminal still turned RETURN into LF.
    pub fn typed_ahead(&self, count: usize) -> usize {
        let mut state = self.0.lock();
        let early = if state.original.is_some() { state.typed_ahead.min(count) } else { count };
        state.typed_ahead = state.typed_ahead.saturating_sub(early);
        early
    }

    pub fn suspend(&self) {
        if let Some(original) = self.0.lock().original.take() {
            system::restore(&original);
        }
    }

    #[cfg(unix)]
    pub fn resume(&self) {
        if self.0.lock().wanted {
            self.engage();
        }
    }

    pub fn close(&self) {
        self.0.lock().closed = true;
        self.suspend();
    }
}

/// Whether the terminal on standard output obeys ANSI codes.
pub(super) fn understands_ansi() -> bool {
    env::var_os("TERM").is_none_or(|name| name != "dumb") && system::enable_ansi()
}

/// Columns and rows.
pub(super) fn size() -> (usize, usize) {
    system::size().filter(|&(columns, rows)| columns > 0 && rows > 0).unwrap_or((80, 24))
}

pub(super) fn columns() -> usize {
    size().0
}
