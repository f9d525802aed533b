//! Why a run can fail.

/// Why a run failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// division by zero
    DivisionByZero,
    /// the result is too large
    Overflow,
    /// the result is too small
    Underflow,
    /// this power cannot be taken
    BadPower,
    /// square root of a negative number
    NegativeRoot,
    /// logarithm of zero or of a negative number
    BadLogarithm,
    /// the argument of FASIN or FACOS is larger than 1
    BadArcArgument,
    /// the number has too many digits
    TooManyDigits,
    /// the number is too large for an integer
    IntegerTooLarge,
    /// an operator is missing
    MissingOperator,
    /// no such function
    UnknownFunction,
    /// not a line number
    BadLineNumber,
    /// the group number is too large
    GroupTooLarge,
    /// group 0 has no lines
    GroupZero,
}
