//! Regular expressions, in the textbook's syntax and in Unix's.

mod patterns;
mod sets;
mod textbook;
mod tokens;
mod tree;
mod unix;
mod write;

use std::ops::Range;

pub(crate) use patterns::{Rules, class_headings, read_pattern, read_rules};
pub(crate) use write::write_expression;
pub(super) use write::write_math;

use super::{Options, ReadError, Reading, Syntax, source::Source};
use crate::language::Regex;

/// Where an expression stands in its text: one node for each node of the [`Regex`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spans {
    /// In bytes, with the brackets round the subexpression.
    pub(crate) range: Range<usize>,
    pub(crate) children: Vec<Spans>,
}

impl Spans {
    fn shift(&mut self, offset: usize) {
        self.range = self.range.start + offset..self.range.end + offset;
        self.children.iter_mut().for_each(|child| child.shift(offset));
    }
}

/// An expression, and what was decided in reading it.
struct Parsed {
    tree: tree::Tree,
    /// To follow "with": "+ as union".
    choices: Vec<&'static str>,
    notes: Vec<String>,
}

pub(crate) fn read_expression(text: &str, options: &Options) -> Result<(Regex, Spans), ReadError> {
    let tree = parse(text, 0..text.len(), options)?.tree;
    Ok((tree.regex, tree.spans))
}

fn parse(text: &str, range: Range<usize>, options: &Options) -> Result<Parsed, ReadError> {
    match options.syntax {
        Syntax::Textbook => textbook::parse(text, range, options.alphabet.as_ref()),
        Syntax::Unix => unix::parse(text, range, options.alphabet.as_ref()),
    }
}

pub(super) fn read(source: Source, options: &Options) -> Result<Reading, ReadError> {
    let Parsed { tree, choices, notes } = parse(source.0, source.span(source.body()), options)?;
    let what = match options.syntax {
        Syntax::Textbook => "an expression",
        Syntax::Unix => "a Unix expression",
    };
    let mut reading = Reading::new(tree.regex, what, options);
    if !choices.is_empty() {
        reading.how += &format!(", with {}", choices.join(" and "));
    }
    reading.notes.extend(notes);
    Ok(Reading { spans: Some(tree.spans), ..reading })
}

/// Whether `lines` are one line, or are broken only where an expression cannot end.
pub(super) fn is_one_expression(lines: &[&str]) -> bool {
    lines.windows(2).all(|pair| {
        pair[0].trim_end().ends_with(['+', '|', '∪', '(', '·'])
            || pair[1].trim_start().starts_with(['+', '|', '∪', ')', '·'])
    })
}
