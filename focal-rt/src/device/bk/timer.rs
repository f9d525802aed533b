//! The timer inside the BK's processor, which counts down from a preset value.

use std::time::Duration;

const REPEAT_OFF: u16 = 0o10;
const RUNNING: u16 = 0o20;
const SLOWER_BY_16: u16 = 0o40;
const SLOWER_BY_4: u16 = 0o100;
/// A count takes 128 cycles of the 3 MHz clock.
const COUNT_NANOSECONDS: u128 = 42_667;

#[derive(Default)]
pub(super) struct Timer {
    pub preset: u16,
    control: u16,
    started: Duration,
    /// The count when the control register was last written.
    loaded: u16,
}

impl Timer {
    pub fn control(&self) -> u16 {
        self.control
    }

    pub fn set_control(&mut self, word: u16, now: Duration) {
        (self.control, self.started, self.loaded) = (word, now, self.preset);
    }

    pub fn count(&self, now: Duration) -> u16 {
        if self.control & RUNNING == 0 {
            return self.loaded;
        }
        let factor = |bit, factor| if self.control & bit == 0 { 1 } else { factor };
        let pace = COUNT_NANOSECONDS * factor(SLOWER_BY_16, 16) * factor(SLOWER_BY_4, 4);
        let counts = now.saturating_sub(self.started).as_nanos() / pace;
        let period = if self.loaded == 0 { 1 << 16 } else { u128::from(self.loaded) };
        if self.control & REPEAT_OFF != 0 && counts >= period {
            return self.loaded;
        }
        self.loaded.wrapping_sub((counts % period) as u16)
    }
}
