//! The real clock, and one for runs that must repeat.

use std::thread;
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

use super::Clock;
use super::shared::Shared;

/// The computer's clock, in UTC.
#[derive(Clone, Debug)]
pub struct SystemClock {
    made: Instant,
}

impl SystemClock {
    /// A clock whose elapsed time starts now.
    pub fn new() -> Self {
        SystemClock { made: Instant::now() }
    }
}

impl Default for SystemClock {
    fn default() -> Self {
        Self::new()
    }
}

impl Clock for SystemClock {
    fn now(&mut self) -> Duration {
        SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default()
    }

    fn elapsed(&mut self) -> Duration {
        self.made.elapsed()
    }

    fn sleep(&mut self, time: Duration) {
        thread::sleep(time);
    }
}

/// A clock that moves only when the program sleeps, which takes no real time. Clones share the time.
#[derive(Clone, Debug, Default)]
pub struct FixedClock {
    start: Duration,
    slept: Shared<Duration>,
}

impl FixedClock {
    /// A clock that stands at `start` after 1970 began.
    pub fn new(start: Duration) -> Self {
        FixedClock { start, slept: Shared::default() }
    }
}

impl Clock for FixedClock {
    fn now(&mut self) -> Duration {
        self.start.saturating_add(*self.slept.lock())
    }

    fn elapsed(&mut self) -> Duration {
        *self.slept.lock()
    }

    fn sleep(&mut self, time: Duration) {
        let mut slept = self.slept.lock();
        *slept = slept.saturating_add(time);
    }
}
