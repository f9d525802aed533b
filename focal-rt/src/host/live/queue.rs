//! Keys on their way from the terminal or the window to the program.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::GLANCE;
use super::keys::{Decoder, Key};
use super::tty::Tty;

/// Standard input is not read further while this many keys wait.
const BACKLOG: usize = 4096;
/// A terminal does not tell when a key is let go, so it counts as held for a little longer than keys repeat.
const HELD_FOR: Duration = Duration::from_millis(100);
/// A slow program may look less often than that, and is still told of a key this old, once.
const NOTICED_WITHIN: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub(super) struct KeyQueue {
    shared: Arc<(Mutex<State>, Condvar)>,
    pub interrupt: Arc<AtomicBool>,
}

#[derive(Default)]
struct State {
    keys: VecDeque<Key>,
    ended: bool,
    last_struck: Option<Instant>,
    strike_noticed: bool,
    /// A window knows for certain.
    key_down: bool,
    stdin: Option<Stdin>,
}

struct Stdin {
    tty: Tty,
    is_only_source: bool,
    being_read: bool,
}

impl KeyQueue {
    pub fn new(interrupt: Arc<AtomicBool>) -> Self {
        KeyQueue { shared: Arc::default(), interrupt }
    }

    /// Reading starts when a key is first wanted: until then, what is typed belongs to the shell.
    pub fn feed_from_stdin(&self, tty: Tty, is_only_source: bool) {
        self.state().stdin = Some(Stdin { tty, is_only_source, being_read: false });
    }

    pub fn strike(&self, keys: impl IntoIterator<Item = Key>) {
        let mut state = self.state();
        state.keys.extend(keys);
        (state.last_struck, state.strike_noticed) = (Some(Instant::now()), false);
        self.shared.1.notify_all();
    }

    #[cfg(feature = "window")]
    pub fn set_key_down(&self, down: bool) {
        self.state().key_down = down;
    }

    /// No more keys will come.
    pub fn end(&self) {
        self.state().ended = true;
    }

    #[cfg(feature = "prompt")]
    pub fn has_ended(&self) -> bool {
        self.state().ended
    }

    /// Waits for the next key.
    pub fn next(&self) -> io::Result<Key> {
        let mut state = self.listen();
        loop {
            if self.interrupt.load(Ordering::Relaxed) {
                // As a terminal does, Ctrl-C throws away what was typed ahead.
                state.keys.clear();
                return Err(io::ErrorKind::Interrupted.into());
            }
            if let Some(key) = state.keys.pop_front().or(state.ended.then_some(Key::EndOfInput)) {
                return Ok(key);
            }
            state = self.shared.1.wait_timeout(state, GLANCE).unwrap_or_else(PoisonError::into_inner).0;
        }
    }

    pub fn next_if_waiting(&self) -> Option<Key> {
        self.listen().keys.pop_front()
    }

    pub fn is_key_held(&self) -> bool {
        let mut state = self.listen();
        let limit = if std::mem::replace(&mut state.strike_noticed, true) { HELD_FOR } else { NOTICED_WITHIN };
        state.key_down || state.last_struck.is_some_and(|time| time.elapsed() < limit)
    }

    /// Drops waiting keys until the first is one that `is_wanted`, and says whether there is one.
    pub fn skip_to(&self, is_wanted: impl Fn(Key) -> bool) -> bool {
        let mut state = self.listen();
        let unwanted = state.keys.iter().take_while(|&&key| !is_wanted(key)).count();
        state.keys.drain(..unwanted);
        !state.keys.is_empty()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.shared.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The state, once the terminal is giving keys.
    fn listen(&self) -> MutexGuard<'_, State> {
        let mut state = self.state();
        if let Some(stdin) = &mut state.stdin {
            stdin.tty.engage();
            if !std::mem::replace(&mut stdin.being_read, true) {
                let (queue, tty, is_only_source) = (self.clone(), stdin.tty.clone(), stdin.is_only_source);
                let reader = thread::Builder::new().name("keys".into()).spawn(move || {
                    queue.read_stdin(&tty);
                    if is_only_source {
                        queue.end();
                    }
                });
                state.ended |= reader.is_err();
            }
        }
        state
    }

    fn read_stdin(&self, tty: &Tty) {
        let mut decoder = Decoder::default();
        let mut buffer = [0; BACKLOG];
        loop {
            let count = match io::stdin().read(&mut buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Ok(0) | Err(_) => return,
                Ok(count) => count,
            };
            let mut previous = 0;
            for byte in &mut buffer[..tty.typed_ahead(count)] {
                if std::mem::replace(&mut previous, *byte) != b'\r' && *byte == b'\n' {
                    *byte = b'\r';
                }
            }
            self.strike(decoder.decode(&buffer[..count]));
            while self.state().keys.len() >= BACKLOG {
                thread::sleep(GLANCE);
            }
        }
    }
}
