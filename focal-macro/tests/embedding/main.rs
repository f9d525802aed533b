//! The macros and the embedding API, as a host uses them. One binary, since each is a link.

#![deny(warnings)]
#![forbid(unsafe_code)]

/// A program as compiled code and for the interpreter, from a string or from a file.
macro_rules! both_engines {
    ($dialect:literal, file $path:literal) => {
        [
            focal_macro::include_focal!($path, dialect = $dialect, stoppable),
            crate::interpreted($dialect, include_str!($path)),
        ]
    };
    ($dialect:literal, $text:literal $(, $($options:tt)*)?) => {
        [
            focal_macro::focal!($text, dialect = $dialect, stoppable, $($($options)*)?),
            crate::interpreted($dialect, $text),
        ]
    };
}

mod errors;
mod extensions;
mod fnew;
mod hygiene;
mod limits;
mod spelling;
mod values;

fn interpreted(dialect: &str, text: &str) -> focal_rt::Stoppable {
    focal_rt::Program::interpreted(text, Some(dialect.parse().unwrap()), focal_rt::Float::Authentic).unwrap()
}
