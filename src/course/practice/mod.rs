//! Generated problems.

use super::{Catalogue, Level, progress::Progress};

/// A generated problem that the home screen offers.
pub(crate) struct Offer {
    pub(crate) title: String,
    pub(crate) level: Level,
    pub(crate) id: String,
    pub(crate) solved: usize,
}

#[derive(Default)]
pub(crate) struct Standing {
    pub(crate) mastered: Vec<String>,
    pub(crate) weak: Vec<String>,
}

pub(crate) fn offers(_progress: &Progress) -> Vec<Offer> {
    Vec::new()
}

pub(crate) fn review(_progress: &Progress) -> Vec<Offer> {
    Vec::new()
}

pub(crate) fn next(_id: &str) -> Option<String> {
    None
}

pub(crate) fn standing(_catalogue: &Catalogue, _progress: &Progress) -> Standing {
    Standing::default()
}
