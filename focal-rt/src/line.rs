//! Line numbers.

use std::fmt;

/// A line number, such as 02.10.
///
/// With step 0 it names a group, and 00.00 names the whole program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Line(u32);

/// Steps are thousandths, since the BK has lines between the hundredths.
const STEP_BITS: u32 = 10;

impl Line {
    /// The built-in comment line before the first.
    pub(crate) const ZERO: Self = Self(0);
    /// Stands for a command that is obeyed as it is typed. No line follows it.
    #[doc(hidden)]
    pub const TYPED: Self = Self(u32::MAX - 1);
    /// The current line after RETURN. No line follows it.
    #[doc(hidden)]
    pub const NONE: Self = Self(u32::MAX);

    /// The line with this group and step. The step is in thousandths: 02.10 is `Line::new(2, 100)`.
    pub const fn new(group: u16, step: u16) -> Self {
        Self((group as u32) << STEP_BITS | if step > 1000 { 1000 } else { step as u32 })
    }

    /// The part before the point.
    pub const fn group(self) -> u16 {
        (self.0 >> STEP_BITS) as u16
    }

    /// The part after the point, in thousandths.
    pub const fn step(self) -> u16 {
        (self.0 % (1 << STEP_BITS)) as u16
    }

    /// Whether this can be a line of a program, and is not one of the two stand-ins.
    pub(crate) fn is_stored(self) -> bool {
        self < Self::TYPED
    }

    /// Whether `line` is this line, lies in this group, or this is the whole program.
    #[inline]
    pub(crate) fn covers(self, line: Self) -> bool {
        self == line || self == Self::ZERO || (self.step() == 0 && self.group() == line.group())
    }

    /// A small number of this line's own, for tables.
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.step() % 10 {
            0 => write!(f, "{:02}.{:02}", self.group(), self.step() / 10),
            _ => write!(f, "{:02}.{:03}", self.group(), self.step()),
        }
    }
}

/// The runtime's form of the parser's line number.
#[cfg(feature = "interpreter")]
pub(crate) fn line_of(number: focal_syntax::LineNumber) -> Line {
    Line::new(number.group, number.step)
}
