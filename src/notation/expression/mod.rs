//! Regular expressions, in the textbook's syntax and in Unix's.

mod patterns;
mod remarks;
mod sets;
mod textbook;
mod tokens;
mod tree;
mod unix;
mod write;

use std::ops::Range;

pub(crate) use patterns::{Rules, class_headings, read_pattern, read_rules};
pub(crate) use remarks::without_remarks;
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

/// As [`read_expression`], with a note on each thing in it that may have been meant otherwise.
pub(crate) fn read_noted_expression(
    text: &str,
    options: &Options,
) -> Result<(Regex, Vec<String>), ReadError> {
    let Parsed { tree, choices, mut notes } = parse(text, 0..text.len(), options)?;
    if options.syntax == Syntax::Textbook {
        let unusual = choices.iter().filter(|choice| !choice.ends_with("as union"));
        notes.extend(
            unusual.map(|choice| format!("{}.", choice.replacen(" as ", " is read as ", 1))),
        );
    }
    Ok((tree.regex, notes))
}

pub(super) fn read(source: Source, options: &Options) -> Result<Reading, ReadError> {
    let (body, remarks) = remarks::unwrapped(source.body(), options);
    let Parsed { tree, choices, notes } = parse(source.0, source.span(body), options)?;
    let what = match options.syntax {
        Syntax::Textbook => "an expression",
        Syntax::Unix => "a Unix expression",
    };
    let mut reading = Reading::new(tree.regex, what, options);
    if !choices.is_empty() {
        reading.how += &format!(", with {}", choices.join(" and "));
    }
    reading.notes.extend(remarks.into_iter().chain(notes));
    Ok(Reading { spans: Some(tree.spans), ..reading })
}

/// Whether `lines` are one line, or are broken only where an expression cannot end.
pub(super) fn is_one_expression(lines: &[&str]) -> bool {
    lines.windows(2).all(|pair| {
        pair[0].trim_end().ends_with(['+', '|', '∪', '(', '·'])
            || pair[1].trim_start().starts_with(['+', '|', '∪', ')', '·'])
    })
}
