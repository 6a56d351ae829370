//! Writing a language in a format to hand in.

use crate::language::{Error, Language, Limits};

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
    _limits: &Limits,
) -> Result<String, Error> {
    todo!()
}
