//! Bounds on a value.

use focal_syntax::ast::Operator;

/// What is known of a number: that it is an integer within bounds, or nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    Integers(i64, i64),
    Any,
}

/// Where a bound that keeps moving is put next, so that loops are analysed in a few rounds.
const STOPS: [i64; 10] = [0, 1, 16, 128, 1024, 4000, 1 << 15, 1 << 18, 1 << 20, 1 << 28];

impl Range {
    pub fn exactly(integer: i32) -> Self {
        Self::Integers(integer.into(), integer.into())
    }

    pub fn bounds(self) -> Option<(i64, i64)> {
        if let Self::Integers(least, most) = self { Some((least, most)) } else { None }
    }

    /// Itself, if the dialect's arithmetic is exact within `exact`.
    pub fn within(self, exact: (i32, i32)) -> Self {
        match self {
            Self::Integers(least, most) if least >= exact.0.into() && most <= exact.1.into() => self,
            _ => Self::Any,
        }
    }

    pub fn join(self, other: Self) -> Self {
        self.bounds().zip(other.bounds()).map_or(Self::Any, |((a, b), (c, d))| Self::Integers(a.min(c), b.max(d)))
    }

    /// The same, but a bound that has to move goes to the next stop.
    pub fn widen(self, other: Self) -> Self {
        let stop = |bound: i64| STOPS.iter().map(|stop| -stop).rev().chain(STOPS).find(|&stop| stop >= bound);
        let widened = self.bounds().zip(other.bounds()).and_then(|((a, b), (c, d))| {
            Some(Self::Integers(if c < a { -stop(-c)? } else { a }, if d > b { stop(d)? } else { b }))
        });
        widened.unwrap_or(Self::Any)
    }

    /// The part from `least` to `most`, or `None` if there is none.
    pub fn clip(self, least: i64, most: i64) -> Option<Self> {
        match self {
            Self::Integers(a, b) => (a.max(least) <= b.min(most)).then(|| Self::Integers(a.max(least), b.min(most))),
            Self::Any => Some(self),
        }
    }

    pub fn operate(self, operator: Operator, other: Self) -> Self {
        let Some(((a, b), (c, d))) = self.bounds().zip(other.bounds()) else { return Self::Any };
        match operator {
            Operator::Add => Self::Integers(a + c, b + d),
            Operator::Subtract => Self::Integers(a - d, b - c),
            Operator::Multiply => {
                let corners = [a * c, a * d, b * c, b * d];
                Self::Integers(
                    corners.into_iter().fold(i64::MAX, i64::min),
                    corners.into_iter().fold(i64::MIN, i64::max),
                )
            }
            Operator::Divide | Operator::Power => Self::Any,
        }
    }

    pub fn absolute(self) -> Self {
        self.bounds().map_or(Self::Any, |(least, most)| Self::Integers(least.max(-most).max(0), most.max(-least)))
    }
}
