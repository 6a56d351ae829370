//! Unix syntax.

use std::ops::Range;

use super::Parsed;
use crate::{language::Alphabet, notation::ReadError};

pub(super) fn parse(
    _text: &str,
    _range: Range<usize>,
    _alphabet: Option<&Alphabet>,
) -> Result<Parsed, ReadError> {
    todo!()
}
