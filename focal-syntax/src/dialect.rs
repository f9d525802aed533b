//! The six dialects, by name.

use std::fmt;
use std::str::FromStr;

/// A dialect of FOCAL.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// DEC's first release for the PDP-8.
    Focal68,
    /// DEC's FOCAL-69 for the PDP-8.
    #[default]
    Focal69,
    /// FOCAL-69 with the 10-digit overlay.
    Focal69FourWord,
    /// OMSI's PS/8 FOCAL, 1971.
    Focal71,
    /// FOCAL-10 for the DECsystem-10.
    Focal10,
    /// The ROM of the Elektronika BK-0010.
    Bk,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] =
        &[Self::Focal68, Self::Focal69, Self::Focal69FourWord, Self::Focal71, Self::Focal10, Self::Bk];

    /// The name that `--dialect` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Focal68 => "focal68",
            Self::Focal69 => "focal69",
            Self::Focal69FourWord => "focal69-4word",
            Self::Focal71 => "focal71",
            Self::Focal10 => "focal10",
            Self::Bk => "bk",
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Dialect {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|dialect| dialect.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|dialect| dialect.name()).collect();
            format!("no dialect is named `{name}`; choose from {}", names.join(", "))
        })
    }
}
