//! A language stated as homework states it.

use super::{Alphabet, Dfa, Error, Limits};

#[derive(Clone, Debug)]
pub(crate) enum Description {}

impl Description {
    pub(crate) fn accepts(&self, _word: &[char]) -> bool {
        match *self {}
    }

    /// Fails with [`Error::Unbounded`] when the description ties two unbounded counts.
    pub(crate) fn compile(&self, _alphabet: &Alphabet, _limits: &Limits) -> Result<Dfa, Error> {
        match *self {}
    }
}
