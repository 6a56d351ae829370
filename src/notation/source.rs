//! The text being read. Readers work on slices of it, and a slice knows its own place.

use std::ops::Range;

use super::ReadError;

#[derive(Clone, Copy)]
pub(super) struct Source<'a>(pub(super) &'a str);

impl<'a> Source<'a> {
    /// Where `part` lies, if it is a slice of this text.
    pub(super) fn find(self, part: &str) -> Option<Range<usize>> {
        let start = part.as_ptr().addr().checked_sub(self.0.as_ptr().addr())?;
        (start + part.len() <= self.0.len()).then(|| start..start + part.len())
    }

    pub(super) fn span(self, part: &str) -> Range<usize> {
        self.find(part).unwrap_or(0..self.0.len())
    }

    pub(super) fn error(
        self,
        part: &str,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) -> ReadError {
        ReadError::at(self.span(part), cause, cure)
    }

    pub(super) fn line_number(self, part: &str) -> usize {
        self.0[..self.span(part).start].matches('\n').count() + 1
    }

    /// The lines that are neither blank nor comments.
    pub(super) fn lines(self) -> impl Iterator<Item = &'a str> + Clone {
        self.0.trim_start_matches('\u{feff}').lines().filter(|line| {
            let line = line.trim_start();
            !(line.is_empty() || line == "#" || line.starts_with("# ") || line.starts_with("//"))
        })
    }

    /// A note that `lines` were passed over.
    pub(super) fn title_note(self, lines: &[&str]) -> Option<String> {
        let (first, last) = (self.line_number(lines.first()?), self.line_number(lines.last()?));
        Some(if first == last {
            format!("Line {first} is taken as a title.")
        } else {
            format!("Lines {first} to {last} are taken as a title.")
        })
    }
}

/// `text` without the first of `prefixes` that it begins with.
pub(super) fn strip_any<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))
}

/// "1 state", "2 states".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
