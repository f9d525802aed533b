//! The runtime's own arithmetic, so that constants are read and folded exactly as a run would.

use crate::{Dialect, Float};
use focal_rt::compiled::{self, Profile};
use focal_rt::number::Properties;
use focal_rt::toolchain::{self, Visitor};
use focal_syntax::Function;
use focal_syntax::ast::Operator;

/// A number, as the words that hold it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Constant(pub u128);

/// One number type. An operation that would fault gives `None`, and is left for the run.
pub struct Arithmetic {
    pub profile: &'static Profile,
    pub properties: Properties,
    pub read: fn(&str) -> Option<Constant>,
    pub from_int: fn(i32) -> Constant,
    pub to_f64: fn(Constant) -> f64,
    pub operate: fn(Operator, Constant, Constant) -> Option<Constant>,
    pub apply: fn(&Function, Constant) -> Option<Constant>,
    pub negate: fn(Constant) -> Option<Constant>,
    pub bracket: fn(Constant) -> Constant,
}

struct Describe;

impl Visitor for Describe {
    type Output = Arithmetic;

    fn visit<N: compiled::Dialect>(self) -> Arithmetic {
        fn kept<N: compiled::Dialect>(number: N) -> Constant {
            Constant(number.to_bits())
        }
        let (least, most) = N::PROPERTIES.integers;
        Arithmetic {
            profile: N::PROFILE,
            // `i32` needs room for the step that passes a limit, and for the mark of an unwritten field.
            properties: Properties { integers: (least.max(-1 << 29), most.min(1 << 29)), ..N::PROPERTIES },
            read: |text| N::read(text).ok().map(kept),
            from_int: |integer| kept(N::from_int(integer)),
            to_f64: |value| N::from_bits(value.0).to_f64(),
            operate: |operator, left, right| {
                toolchain::operation(operator)(N::from_bits(left.0), N::from_bits(right.0)).ok().map(kept)
            },
            apply: |function, value| toolchain::pure_function(function)?(N::from_bits(value.0)).ok().map(kept),
            negate: |value| N::from_bits(value.0).try_neg().ok().map(kept),
            bracket: |value| kept(N::from_bits(value.0).bracket()),
        }
    }
}

impl Arithmetic {
    pub fn of(dialect: Dialect, float: Float) -> Self {
        toolchain::visit(dialect, float, Describe)
    }

    /// The constant as an integer, if integer arithmetic can stand in for it.
    pub fn integer(&self, value: Constant) -> Option<i32> {
        let (least, most) = self.properties.integers;
        Some((self.to_f64)(value) as i32)
            .filter(|&integer| (least..=most).contains(&integer) && (self.from_int)(integer) == value)
    }
}
