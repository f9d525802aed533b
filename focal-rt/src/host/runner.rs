//! The thread on which the program runs.

use std::io;
use std::sync::mpsc;
use std::thread::{self, JoinHandle};

const DEFAULT_STACK: usize = 8 << 20;
const SMALLEST_STACK: usize = 256 << 10;
/// What Rust itself exits with after a panic.
const PANICKED: u8 = 101;

/// Starts `run` on a stack of `wanted` bytes, or on the largest half, quarter and so on that the system
/// grants. `run` is told the size.
pub(super) fn spawn(wanted: usize, run: impl FnOnce(usize) -> u8 + Send + 'static) -> io::Result<JoinHandle<u8>> {
    let mut stack = if wanted == 0 { DEFAULT_STACK } else { wanted.clamp(SMALLEST_STACK, usize::MAX / 4) };
    loop {
        // A failed spawn drops its closure, so `run` is handed over only once there is a thread.
        let (sender, receiver) = mpsc::sync_channel::<Box<dyn FnOnce(usize) -> u8 + Send>>(1);
        let builder = thread::Builder::new().name("focal".into()).stack_size(stack);
        match builder.spawn(move || receiver.recv().map_or(0, |run| run(stack))) {
            Ok(thread) => {
                let _ = sender.send(Box::new(run));
                return Ok(thread);
            }
            Err(_) if stack / 2 >= SMALLEST_STACK => stack /= 2,
            Err(error) => {
                return Err(io::Error::new(error.kind(), format!("cannot start a thread: {error}")));
            }
        }
    }
}

/// Waits for the run to end.
pub(super) fn status(runner: JoinHandle<u8>) -> u8 {
    runner.join().unwrap_or(PANICKED)
}

#[cfg(test)]
mod tests;
