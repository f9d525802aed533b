//! The values that pass between a program and the host's extensions.

use crate::HostError;
use crate::dialect::Dialect;
use std::fmt;

/// A number or a string, on its way to or from a function of the host's.
///
/// A number that the host only stores and hands back keeps every bit, even those that `f64` has no room for.
/// Equality looks only at what the host can see: the `f64` or the string.
///
/// ```
/// use focal_rt::Value;
///
/// assert_eq!(Value::from(2.5).number().ok(), Some(2.5));
/// assert_eq!(Value::from("LOG").text(), Some("LOG"));
/// assert!(Value::from("LOG").number().is_err());
/// ```
#[derive(Clone)]
pub struct Value(Kind);

#[derive(Clone)]
enum Kind {
    Number(f64, Option<Words>),
    Text(String),
}

/// A number as one machine stores it.
#[derive(Clone, Copy)]
struct Words {
    dialect: &'static str,
    bits: u128,
}

const DIALECTS: [&str; 6] = ["focal68", "focal69", "focal69-4word", "focal71", "focal10", "bk"];

impl Value {
    /// The number, or for a string an error that a function can pass on with `?`.
    pub fn number(&self) -> Result<f64, HostError> {
        match &self.0 {
            Kind::Number(number, _) => Ok(*number),
            Kind::Text(text) => Err(format!("expected a number, found the string {text:?}").into()),
        }
    }

    /// The string, unless this is a number.
    pub fn text(&self) -> Option<&str> {
        match &self.0 {
            Kind::Number(..) => None,
            Kind::Text(text) => Some(text),
        }
    }

    /// A program's number, with all its bits.
    #[doc(hidden)]
    pub fn exact<N: Dialect>(number: N) -> Self {
        let words = Words { dialect: N::PROFILE.name, bits: number.to_bits() };
        Self(Kind::Number(number.to_f64(), Some(words).filter(|_| !N::IS_NATIVE)))
    }

    /// The number in the arithmetic of `N`; 0 for a string.
    pub(crate) fn to_exact<N: Dialect>(&self) -> N {
        match self.0 {
            Kind::Number(number, Some(words)) if words.dialect == N::PROFILE.name && !N::IS_NATIVE => {
                // The two disagree only in a file that has been edited, and a person edits the decimal.
                Some(N::from_bits(words.bits))
                    .filter(|exact| exact.to_f64() == number)
                    .unwrap_or_else(|| N::from_f64(number))
            }
            Kind::Number(number, _) => N::from_f64(number),
            Kind::Text(_) => N::ZERO,
        }
    }

    /// A number as saved files hold it: in decimal, and then, after tabs, its dialect and its words in octal.
    pub(crate) fn to_record(&self) -> String {
        match &self.0 {
            Kind::Number(number, Some(Words { dialect, bits })) => format!("{number:?}\t{dialect}\t{bits:o}"),
            Kind::Number(number, None) => format!("{number:?}"),
            Kind::Text(_) => "0.0".to_owned(),
        }
    }

    pub(crate) fn from_record(record: &str) -> Option<Self> {
        let mut fields = record.trim_end().split('\t');
        let number = fields.next()?.parse().ok().filter(|number: &f64| !number.is_nan())?;
        let words = match fields.next() {
            Some(name) => {
                let dialect = DIALECTS.into_iter().find(|&known| known == name)?;
                Some(Words { dialect, bits: u128::from_str_radix(fields.next()?, 8).ok()? })
            }
            None => None,
        };
        Some(Self(Kind::Number(number, words)))
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self(Kind::Number(number, None))
    }
}

impl From<i32> for Value {
    fn from(number: i32) -> Self {
        f64::from(number).into()
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self(Kind::Text(text.to_owned()))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self(Kind::Text(text))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Kind::Number(left, _), Kind::Number(right, _)) => left == right,
            _ => self.text() == other.text(),
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Number(number, _) => fmt::Debug::fmt(number, f),
            Kind::Text(text) => fmt::Debug::fmt(text, f),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Number(number, _) => fmt::Display::fmt(number, f),
            Kind::Text(text) => fmt::Display::fmt(text, f),
        }
    }
}
