//! The functions that reach the screen, the keyboard, the bus and the port.

use crate::device::Screen;
use crate::dialect::Dialect;
use crate::machine::{Machine, RETURN};
use crate::{Cause, Halt, koi8};

/// FX may not write to FOCAL's own working storage.
const LAST_PROTECTED: u16 = 0o2000;

pub(super) fn character<N: Dialect>(m: &mut Machine<N>, code: N) -> Result<N, Halt> {
    let word = m.word(code)?;
    if word >= 0 {
        m.console.put(koi8::to_char(word as u8))?;
        return m.settle(code.try_whole());
    }
    Ok(N::from_int(match m.console.struck_key().map_err(|halt| m.fail(halt))? {
        RETURN => 13,
        key => koi8::from_char(key).unwrap_or(b'?').into(),
    }))
}

impl<N: Dialect> Machine<N> {
    fn draw(&mut self, x: N, y: N, act: impl FnOnce(&mut dyn Screen, i16, i16)) -> Result<N, Halt> {
        let (column, row) = (self.word(x)? as i16, self.word(y)? as i16);
        if let Some(screen) = &mut self.console.devices.screen {
            act(&mut **screen, column, row);
        }
        self.console.wait_for_screen();
        self.settle(y.try_whole())
    }

    /// FK: moves the cursor.
    pub fn fk(&mut self, column: N, row: N) -> Result<N, Halt> {
        self.draw(column, row, |screen, column, row| screen.move_cursor(column, row))
    }

    /// FT: lights or clears a point.
    pub fn ft(&mut self, operation: N, x: N, y: N) -> Result<N, Halt> {
        let lit = self.word(operation)? as u8 != 0;
        self.draw(x, y, |screen, x, y| screen.point(x, y, lit))
    }

    /// FV: draws or clears a line from the pen.
    pub fn fv(&mut self, operation: N, x: N, y: N) -> Result<N, Halt> {
        let lit = self.word(operation)? as u8 != 0;
        self.draw(x, y, |screen, x, y| screen.line(x, y, lit))
    }

    /// FCLK, on a machine with no clock interrupt.
    pub fn fclk(&mut self, _ignored: N) -> Result<N, Halt> {
        Ok(N::ZERO)
    }

    /// FX: reads, tests or writes a word of the bus. Without a value the operation serves as one.
    pub fn fx(&mut self, operation: N, address: N, value: Option<N>) -> Result<N, Halt> {
        let operand = value.unwrap_or(operation);
        let (kind, place, word) = (self.word(operation)?, self.word(address)? as u16, self.word(operand)? as u16);
        if place % 2 == 1 || (kind < 0 && place <= LAST_PROTECTED) {
            return Err(self.fail(Cause::ForbiddenAddress));
        }
        // A game that polls the keyboard never reads a key, so this is where its output must show.
        self.console.flush()?;
        let bus = self.console.devices.bus.as_mut();
        if kind < 0 {
            let taken = bus.is_some_and(|bus| bus.write(place, word));
            return if taken { self.settle(operand.try_whole()) } else { Err(self.fail(Cause::NothingAtAddress)) };
        }
        let read = bus.and_then(|bus| bus.read(place)).ok_or_else(|| self.fail(Cause::NothingAtAddress))?;
        Ok(value.unwrap_or(address).bus_word((if kind == 0 { read & word } else { read }) as i16))
    }

    /// FP: reads the port, or clears, sets or tests its output lines.
    pub fn fp(&mut self, operation: N, mask: N) -> Result<N, Halt> {
        let (kind, bits, output) = (self.word(operation)?, self.word(mask)? as u16, self.latch as u16);
        let port = self.console.devices.port.as_mut();
        let word = match kind {
            0 => port.map_or(0, |port| port.input()) & bits,
            1 | 2 => {
                let output = if kind == 1 { output & !bits } else { output | bits };
                if let Some(port) = port {
                    port.output(output);
                }
                self.latch = output.into();
                output
            }
            3 => output & bits,
            _ => return Err(self.fail(Cause::BadPortOperation)),
        };
        Ok(mask.bus_word(word as i16))
    }
}
