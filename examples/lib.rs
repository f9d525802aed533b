//! A FOCAL program that the build script has transpiled.

/// plot.fcl, as Rust.
pub mod plot {
    include!(concat!(env!("OUT_DIR"), "/plot.rs"));
}

#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
mod manual {}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
