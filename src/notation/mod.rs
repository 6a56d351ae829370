//! Reading and writing languages, in every notation that students and teachers use.

pub(crate) mod description;
mod error;
mod export;
mod expression;
mod file;
mod grammar;
mod jflap;
mod latex;
mod markdown;
mod reading;
mod sheet;
mod signs;
mod source;
mod table;
mod terminal;
#[cfg(test)]
mod tests;
pub(crate) mod wording;

pub(crate) use error::{ReadError, nearest};
pub(crate) use export::{Format, write};
pub(crate) use expression::{
    Rules, Spans, class_headings, read_expression, read_noted_expression, read_pattern, read_rules,
    without_remarks, write_expression,
};
pub(crate) use file::{Existing, names_a_file, read_file, read_stream, write_file};
pub(crate) use latex::latex_text;
pub(crate) use markdown::markdown_text;
pub(crate) use reading::{Options, Reading, Syntax, read};
pub(crate) use sheet::Sheet;
pub(crate) use signs::{USE_ONLY, plain_name, read_word};
pub(crate) use table::{read_alphabet, write_table};
pub(crate) use terminal::{ascii, printable};
