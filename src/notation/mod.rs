//! Reading and writing languages, in every notation that students and teachers use.

pub(crate) mod description;
pub(crate) mod wording;

use std::{fmt, ops::Range, path::Path};

use crate::language::{Alphabet, Grammar, Language, Nfa, Regex, Word};

#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    clap::ValueEnum,
    serde::Serialize,
    serde::Deserialize,
)]
pub(crate) enum Syntax {
    /// `+` is union
    #[default]
    Textbook,
    /// `|` is union and `+` is one or more
    Unix,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Options {
    /// Fixes Σ, so that any other symbol is an error.
    pub(crate) alphabet: Option<Alphabet>,
    pub(crate) syntax: Syntax,
}

#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) language: Language,
    /// How the input was read, to follow "read as": "an expression over {a, b}, with + as union".
    pub(crate) how: String,
    /// What was assumed, a sentence each.
    pub(crate) notes: Vec<String>,
    /// For an expression.
    pub(crate) spans: Option<Spans>,
}

/// Where an expression stands in its text: one node for each node of the [`Regex`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spans {
    /// In bytes, with the brackets round the subexpression.
    pub(crate) range: Range<usize>,
    pub(crate) children: Vec<Spans>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}{}", cure.as_ref().map(|cure| format!("; {cure}")).unwrap_or_default())]
pub(crate) struct ReadError {
    /// In bytes of the text that was read.
    pub(crate) span: Option<Range<usize>>,
    pub(crate) cause: String,
    pub(crate) cure: Option<String>,
}

impl ReadError {
    pub(crate) fn at(
        span: Range<usize>,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) -> Self {
        Self { span: Some(span), cause: cause.into(), cure: Some(cure.into()) }
    }

    /// The message with `origin`, line, column and a caret under `text`.
    pub(crate) fn render(&self, _origin: &str, _text: &str) -> String {
        todo!()
    }
}

/// Reads a language in any notation, recognized by its content.
pub(crate) fn read(_text: &str, _options: &Options) -> Result<Reading, ReadError> {
    todo!()
}

pub(crate) fn read_expression(
    _text: &str,
    _options: &Options,
) -> Result<(Regex, Spans), ReadError> {
    todo!()
}

/// A word as typed: nothing, `ε`, `λ` and `eps` are the empty word.
pub(crate) fn read_word(_text: &str, _alphabet: &Alphabet) -> Word {
    todo!()
}

/// `q_0` and `q₀` as `q0`.
pub(crate) fn plain_name(_name: &str) -> String {
    todo!()
}

/// The text of a file in any of the encodings, with `\n` line ends.
pub(crate) fn read_file(_path: &Path) -> Result<String, ReadError> {
    todo!()
}

/// As [`read_file`], for standard input.
pub(crate) fn read_stream(_stream: impl std::io::Read) -> Result<String, ReadError> {
    todo!()
}

/// `text` with control characters other than line ends made visible and harmless.
pub(crate) fn printable(_text: &str) -> String {
    todo!()
}

/// `text` in ASCII alone, in spellings that the readers take back.
pub(crate) fn ascii(_text: &str) -> String {
    todo!()
}

/// The plain table.
pub(crate) fn write_table(_nfa: &Nfa) -> String {
    todo!()
}

pub(crate) fn write_expression(_regex: &Regex, _syntax: Syntax) -> String {
    todo!()
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    Csv,
    Markdown,
    Latex,
    Jflap,
    Dot,
    Tikz,
}

pub(crate) fn write(
    _language: &Language,
    _format: Format,
    _limits: &crate::language::Limits,
) -> Result<String, crate::language::Error> {
    todo!()
}

/// Rows of text under a header, which may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sheet {
    pub(crate) title: String,
    pub(crate) header: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
}

impl Sheet {
    /// The transition table: a row for each state, and after its name a column for each symbol,
    /// then one for ε if there is an ε-move.
    pub(crate) fn of_automaton(_title: &str, _nfa: &Nfa) -> Self {
        todo!()
    }

    pub(crate) fn to_text(&self) -> String {
        todo!()
    }

    pub(crate) fn to_markdown(&self) -> String {
        todo!()
    }

    pub(crate) fn to_latex(&self) -> String {
        todo!()
    }
}

/// `text`, with its signs, as LaTeX text that pdflatex takes.
pub(crate) fn latex_text(_text: &str) -> String {
    todo!()
}

/// `text` with nothing in it that Markdown takes as markup.
pub(crate) fn markdown_text(_text: &str) -> String {
    todo!()
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&write_expression(self, Syntax::Textbook))
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        todo!()
    }
}
