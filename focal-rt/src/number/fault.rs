//! How an operation reports trouble.

use crate::Cause;

/// What went wrong in one operation.
#[derive(Clone, Copy, Debug)]
pub enum Fault<N> {
    /// The run ends.
    Fatal(Cause),
    /// FOCAL-10 prints these warnings and carries on with this value.
    Warned(N, Warnings),
}

/// The result of an operation that can go wrong.
pub type Outcome<N> = Result<N, Fault<N>>;

/// The non-fatal errors of one operation, oldest first. Only the first 32 are kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Warnings(u64);

impl Warnings {
    const CAUSES: [Cause; 3] = [Cause::Overflow, Cause::Underflow, Cause::NegativeRoot];

    pub(super) const NONE: Self = Self(0);
    pub(super) const OVERFLOW: Self = Self(1);
    pub(super) const UNDERFLOW: Self = Self(2);
    pub(super) const NEGATIVE_ROOT: Self = Self(3);

    /// Each warning, in the order it arose.
    pub fn causes(self) -> impl Iterator<Item = Cause> {
        let count = (u64::BITS - self.0.leading_zeros()).div_ceil(2);
        (0..count).rev().filter_map(move |place| {
            let code = (self.0 >> (2 * place)) as usize & 3;
            code.checked_sub(1).map(|index| Self::CAUSES[index])
        })
    }

    /// Appends a single warning.
    pub(super) fn push(&mut self, warning: Self) {
        if self.0 >> 62 == 0 {
            self.0 = self.0 << 2 | warning.0;
        }
    }

    /// The outcome of an operation that gave `value` and these warnings.
    #[inline]
    pub(super) fn with<N>(self, value: N) -> Outcome<N> {
        match self {
            Self::NONE => Ok(value),
            _ => Err(Fault::Warned(value, self)),
        }
    }
}

/// Converts the value of an outcome, whether or not it came with warnings.
#[inline]
pub(super) fn convert<A, B>(outcome: Outcome<A>, change: impl FnOnce(A) -> B) -> Outcome<B> {
    match outcome {
        Ok(value) => Ok(change(value)),
        Err(Fault::Warned(value, warnings)) => Err(Fault::Warned(change(value), warnings)),
        Err(Fault::Fatal(cause)) => Err(Fault::Fatal(cause)),
    }
}
