//! The BK's address space.

use std::mem;

use super::MemoryScreen;
use super::display::Display;
use super::keyboard::Keyboard;
use super::timer::Timer;
use super::video::{LINE_BYTES, ROW_LINES};
use crate::device::{Bus, Clock, FixedClock};

const VIDEO: u16 = 0o40000;
const ROM: u16 = 0o100000;
const ROM_END: u16 = 0o140000;
/// The monitor's keyboard buffer: the last code, and above it the same code until it is read.
const KEY_BUFFER: u16 = 0o104;
const KEY_STATUS: u16 = 0o177660;
const KEY_DATA: u16 = 0o177662;
const SCROLL: u16 = 0o177664;
const TIMER_PRESET: u16 = 0o177706;
const TIMER_COUNT: u16 = 0o177710;
const TIMER_CONTROL: u16 = 0o177712;
const PORT: u16 = 0o177714;
const SYSTEM: u16 = 0o177716;

const KEY_INTERRUPT_OFF: u16 = 0o100;
const KEY_READY: u16 = 0o200;
const SYSTEM_FIXED_BITS: u16 = 0o100200;
const SYSTEM_NO_KEY_HELD: u16 = 0o100;
const SYSTEM_WRITTEN: u16 = 0o4;

pub(super) struct MemoryBus {
    ram: Vec<u16>,
    screen: MemoryScreen,
    keyboard: Box<dyn Keyboard>,
    /// The program has taken the keyboard from the monitor, to poll it.
    key_interrupt_off: bool,
    system_written: bool,
    timer: Timer,
    clock: Box<dyn Clock>,
}

impl MemoryBus {
    /// A bus whose timer stands still.
    pub fn new(screen: &MemoryScreen, keyboard: Box<dyn Keyboard>) -> Self {
        MemoryBus {
            ram: vec![0; usize::from(VIDEO / 2)],
            screen: screen.clone(),
            keyboard,
            key_interrupt_off: false,
            system_written: false,
            timer: Timer::default(),
            clock: Box::new(FixedClock::default()),
        }
    }

    #[cfg(any(test, feature = "terminal"))]
    pub fn with_clock(self, clock: Box<dyn Clock>) -> Self {
        MemoryBus { clock, ..self }
    }

    fn key_buffer(&mut self) -> u16 {
        // Asked first, so that a key struck in between is not reported with its predecessor's code.
        let waiting = self.keyboard.is_waiting();
        let code = match self.keyboard.buffered_code() {
            b'\n' => b'\r',
            code => code,
        };
        u16::from_le_bytes([code, if waiting { code } else { 0 }])
    }

    /// While the interrupt is on, the monitor takes each key before a program can see it ready.
    fn key_status(&mut self) -> u16 {
        if self.key_interrupt_off { KEY_INTERRUPT_OFF | bit_if(self.keyboard.is_waiting(), KEY_READY) } else { 0 }
    }

    fn key_data(&mut self) -> u16 {
        let code = self.keyboard.last_code();
        if self.key_interrupt_off {
            self.keyboard.take();
        }
        u16::from(code & 0o177)
    }

    fn system(&mut self) -> u16 {
        let written = mem::take(&mut self.system_written);
        SYSTEM_FIXED_BITS | bit_if(!self.keyboard.is_held(), SYSTEM_NO_KEY_HELD) | bit_if(written, SYSTEM_WRITTEN)
    }
}

impl Bus for MemoryBus {
    fn read(&mut self, address: u16) -> Option<u16> {
        let address = address & !1;
        Some(match address {
            KEY_BUFFER => self.key_buffer(),
            0..VIDEO => {
                monitor_variable(&self.screen.display.lock(), address).unwrap_or(self.ram[usize::from(address / 2)])
            }
            VIDEO..ROM => {
                let display = self.screen.display.lock();
                let bytes = &display.page.video.memory.as_flattened()[usize::from(address - VIDEO)..];
                u16::from_le_bytes([bytes[0], bytes[1]])
            }
            ROM..ROM_END | PORT => 0,
            KEY_STATUS => self.key_status(),
            KEY_DATA => self.key_data(),
            SCROLL => self.screen.display.lock().page.video.scroll,
            TIMER_PRESET => self.timer.preset,
            TIMER_COUNT => self.timer.count(self.clock.elapsed()),
            TIMER_CONTROL => self.timer.control(),
            SYSTEM => self.system(),
            _ => return None,
        })
    }

    fn write(&mut self, address: u16, word: u16) -> bool {
        let address = address & !1;
        match address {
            0..VIDEO => self.ram[usize::from(address / 2)] = word,
            VIDEO..ROM => self.screen.display.lock().page.poke(usize::from(address - VIDEO), word.to_le_bytes()),
            KEY_STATUS => self.key_interrupt_off = word & KEY_INTERRUPT_OFF != 0,
            SCROLL => self.screen.display.lock().page.video.scroll = word,
            TIMER_PRESET => self.timer.preset = word,
            TIMER_CONTROL => self.timer.set_control(word, self.clock.elapsed()),
            TIMER_COUNT | PORT => {}
            SYSTEM => self.system_written = true,
            _ => return false,
        }
        true
    }
}

fn bit_if(condition: bool, bit: u16) -> u16 {
    if condition { bit } else { 0 }
}

/// Programs read these to learn which way a mode's toggling code would turn it.
fn monitor_variable(display: &Display, address: u16) -> Option<u16> {
    let Display { page, modes, style, turtle, .. } = display;
    let flags = |low, high| bit_if(low, 0x00FF) | bit_if(high, 0xFF00);
    let trail = turtle.and_then(|turtle| turtle.trail);
    let (row, column) = display.cursor();
    let line_offset = |y| (page.video.index(y) * LINE_BYTES) as u16;
    Some(match address {
        0o40 => flags(style.wide, modes.inverse_page),
        0o42 => flags(page.video.shrunk, false),
        0o44 => flags(style.underlined, modes.inverse_text),
        0o46 => flags(modes.show_controls, modes.block_editing),
        0o50 => flags(turtle.is_some(), trail == Some(true)),
        0o52 => flags(trail == Some(false), false),
        0o56 => flags(modes.cursor_hidden, false),
        0o156 => display.place as u16,
        0o160 => VIDEO + line_offset(row * ROW_LINES) + column as u16,
        0o162 => style.width() as u16,
        0o164 => (page.video.rows() * LINE_BYTES) as u16,
        0o202 => VIDEO,
        0o204 => line_offset(0),
        0o212 => u16::from_le_bytes([style.paper; 2]),
        0o214 => u16::from_le_bytes([style.ink; 2]),
        _ => return None,
    })
}

#[cfg(test)]
mod tests;
