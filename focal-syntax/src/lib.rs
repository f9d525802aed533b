//! FOCAL syntax.
