//! The functions that reach FOCAL's own state, single characters and the monitor.

use super::keyboard;
use crate::dialect::Dialect;
use crate::machine::{Core, Machine};
use crate::{Cause, Halt};
use std::time::Duration;

const SECONDS_A_DAY: u64 = 86_400;
const JIFFIES_A_SECOND: f64 = 60.0;

/// The year, and the month and day counted from 0.
pub(super) fn date(now: Duration) -> (u64, usize, u64) {
    let is_leap = |year: u64| year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    // The calendar repeats every 400 years, which are 146,097 days.
    let days = now.as_secs() / SECONDS_A_DAY;
    let (mut year, mut month, mut day) = (1970 + days / 146_097 * 400, 0, days % 146_097);
    loop {
        let length = [31, 28 + u64::from(is_leap(year)), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
        if day < length {
            return (year, month, day);
        }
        day -= length;
        (year, month) = if month == 11 { (year + 1, 0) } else { (year, month + 1) };
    }
}

pub(super) fn time_of_day(now: Duration) -> Duration {
    Duration::new(now.as_secs() % SECONDS_A_DAY, now.subsec_nanos())
}

pub(super) fn character<N: Dialect>(m: &mut Machine<N>, code: N) -> Result<N, Halt> {
    if code.sign().is_lt() {
        let read = keyboard::character(m).map_err(|halt| m.fail(halt))?;
        return Ok(N::from_int(read.map_or(-1, |character| character as i32)));
    }
    let character = ascii(code);
    m.console.put(character)?;
    m.settle(code.try_whole())
}

fn ascii<N: Dialect>(code: N) -> char {
    char::from(code.try_word().unwrap_or(0) as u8 % 128)
}

impl Core {
    /// Sleeps in slices, so that Ctrl-C or, if it `wakes`, a key can end the sleep.
    fn hibernate(&mut self, mut time: Duration, wakes: bool) -> Result<bool, Halt> {
        const SLICE: Duration = Duration::from_millis(50);
        self.console.flush()?;
        while !(time.is_zero() || wakes && self.console.devices.terminal.key_waiting()) {
            if self.console.devices.interrupt.swap(false, std::sync::atomic::Ordering::Relaxed) {
                return Err(self.fail(Cause::Interrupted));
            }
            self.console.devices.clock.sleep(time.min(SLICE));
            time = time.saturating_sub(SLICE);
        }
        Ok(self.console.devices.terminal.key_waiting())
    }

    /// What FOCAL(n) reads from n = 19 on.
    fn inner_word(&self, address: i32) -> i32 {
        let packed = |(high, low): (u8, u8)| 128 * i32::from(high) + i32::from(low);
        let line = self.site.line;
        match address {
            0 => 1,
            34 => self.error_count as i32,
            172 if line.is_stored() => packed((line.group() as u8, (line.step() / 10) as u8)),
            177 => packed((self.format.width, self.format.decimals)),
            178 => packed(self.format.exponential),
            ..23 => -1,
            _ => 0,
        }
    }
}

impl<N: Dialect> Machine<N> {
    /// FCHR$.
    pub fn character_text(&self, code: N) -> String {
        ascii(code).into()
    }

    /// FOCAL(switch, value).
    pub fn focal(&mut self, switch: N, value: N) -> Result<N, Halt> {
        let switch = self.word(switch)?;
        if !(1..=18).contains(&switch) {
            return Ok(N::from_int(self.inner_word(switch)));
        }
        let bit = 1 << switch;
        let was_set = self.switches & bit != 0;
        self.switches = if value.sign().is_gt() { self.switches | bit } else { self.switches & !bit };
        Ok(N::from_int(if was_set { 1 } else { -1 }))
    }

    /// FHIBER: sleeps for the milliseconds in the right half of its argument, and says whether a key is waiting.
    pub fn fhiber(&mut self, word: N) -> Result<N, Halt> {
        const WAKE_ON_INPUT: i32 = 3 << 21;
        let word = self.word(word)?;
        let time = Duration::from_millis((word & 0o777_777) as u64);
        Ok(N::from_int(self.hibernate(time, word & WAKE_ON_INPUT != 0)?.into()))
    }

    /// GETTAB: the run time, the time of day or the date. Any other entry fails as a monitor without it would.
    pub fn gettab(&mut self, table: N, index: N) -> Result<N, Halt> {
        let entry = (self.word(table)?, self.word(index)?);
        let clock = &mut self.console.devices.clock;
        let jiffies = |time: Duration| (time.as_secs_f64() * JIFFIES_A_SECOND).floor();
        Ok(N::from_f64(match entry {
            (4, -1) => jiffies(clock.elapsed()),
            (9, 8) => jiffies(time_of_day(clock.now())),
            (9, 9) => {
                let (year, month, day) = date(clock.now());
                (((year - 1964) * 12 + month as u64) * 31 + day) as f64
            }
            (table, index) => {
                self.error_count += 1;
                f64::from(table) + f64::from(index) * f64::from(1 << 18)
            }
        }))
    }
}
