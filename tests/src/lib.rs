//! Transpiled programs, many in one crate so that they build quickly. Clippy sees them as well.

#[cfg(test)]
mod random;
#[cfg(test)]
mod recorded;
