//! Words: finite sequences of symbols, ordered by length and then by code point.

use std::{cmp::Ordering, fmt, ops::Deref};

/// Displays the empty word as `ε`, and serializes it as `""`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Word(Vec<char>);

impl Word {
    /// The symbols alone, so the empty word is the empty string.
    pub(crate) fn text(&self) -> String {
        self.0.iter().collect()
    }

    pub(crate) fn then(&self, suffix: &[char]) -> Self {
        Self([&self.0, suffix].concat())
    }

    pub(crate) fn reversed(&self) -> Self {
        self.0.iter().rev().copied().collect()
    }
}

impl Deref for Word {
    type Target = [char];

    fn deref(&self) -> &[char] {
        &self.0
    }
}

impl FromIterator<char> for Word {
    fn from_iter<I: IntoIterator<Item = char>>(symbols: I) -> Self {
        Self(symbols.into_iter().collect())
    }
}

impl From<&str> for Word {
    fn from(symbols: &str) -> Self {
        symbols.chars().collect()
    }
}

impl From<&[char]> for Word {
    fn from(symbols: &[char]) -> Self {
        Self(symbols.to_vec())
    }
}

impl Ord for Word {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.len(), &self.0).cmp(&(other.len(), &other.0))
    }
}

impl PartialOrd for Word {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() { f.pad("ε") } else { f.pad(&self.text()) }
    }
}

impl serde::Serialize for Word {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text())
    }
}
