//! The runtime's source, which the command carries because it is on no registry.

// Defines `FILES`, each with its path and content, `LOCK` and `FINGERPRINT`.
include!(concat!(env!("OUT_DIR"), "/carried.rs"));

pub fn file(path: &str) -> Option<&'static str> {
    FILES.iter().find(|(name, _)| *name == path).map(|(_, content)| *content)
}

/// The features of `focal-rt` that a program is built with.
#[derive(Clone, Copy, Hash)]
pub struct Features {
    pub interpreter: bool,
    pub window: bool,
}

impl Features {
    pub fn names(self) -> Vec<&'static str> {
        let optional = [("interpreter", self.interpreter), ("window", self.window)];
        ["png", "terminal"]
            .into_iter()
            .chain(optional.into_iter().filter(|(_, is_on)| *is_on).map(|(name, _)| name))
            .collect()
    }
}
