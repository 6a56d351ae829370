//! Descriptions: reading them, writing them, and saying them in English.

use super::{Options, ReadError};
use crate::language::{Description, Language};

/// Whether `text` is meant as a description, well formed or not.
pub(crate) fn is_description(_text: &str) -> bool {
    false
}

pub(crate) fn read(_text: &str, _options: &Options) -> Result<Language, ReadError> {
    todo!()
}

/// In the notation that [`read`] takes back.
pub(crate) fn write(_description: &Description, _alphabet: &crate::language::Alphabet) -> String {
    todo!()
}

/// A noun phrase: "the words over {0, 1} that have an even number of 0's".
pub(crate) fn english(_description: &Description, _alphabet: &crate::language::Alphabet) -> String {
    todo!()
}
