//! Keeping to the pace of a BK-0010.

use super::{Console, Core};
use crate::{Cause, Halt};
use std::sync::atomic::Ordering;
use std::time::Duration;

/// A shorter wait is put off until more has been added to it.
const SHORTEST_WAIT: Duration = Duration::from_millis(4);
/// A run that has fallen further behind, as by waiting for a key, does not hurry to make up for it.
const MOST_MADE_UP: Duration = Duration::from_millis(16);

impl Core {
    /// At the original's speed, takes the time that it would need for the commands that follow.
    #[inline]
    pub fn pace(&mut self, microseconds: u32) -> Result<(), Halt> {
        if self.console.paced { self.dawdle(Duration::from_micros(microseconds.into())) } else { Ok(()) }
    }

    #[cold]
    fn dawdle(&mut self, time: Duration) -> Result<(), Halt> {
        self.console.flush()?;
        self.console.wait(time);
        // A run that is asked to stop no longer waits, and must not race ahead instead.
        if self.console.devices.interrupt.swap(false, Ordering::Relaxed) {
            return Err(Cause::Interrupted.into());
        }
        Ok(())
    }
}

impl Console {
    /// At the original's speed, takes the time that it would have needed for what has just been drawn.
    pub(crate) fn wait_for_screen(&mut self) {
        if self.paced
            && let Some(screen) = &mut self.devices.screen
        {
            let time = screen.take_original_time();
            self.wait(time);
        }
    }

    fn wait(&mut self, time: Duration) {
        let now = self.devices.clock.elapsed();
        self.due = self.due.max(now.saturating_sub(MOST_MADE_UP)) + time;
        if self.devices.interrupt.load(Ordering::Relaxed) {
            self.due = now;
        } else if self.due > now + SHORTEST_WAIT {
            self.devices.clock.sleep(self.due - now);
        }
    }
}
