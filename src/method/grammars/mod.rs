//! Methods on regular grammars.

use super::{Derivation, Problem, StartError};
use crate::language::Limits;

pub(super) fn start(_problem: &Problem, _limits: &Limits) -> Result<Derivation, StartError> {
    todo!()
}

/// A grammar of the given kind for `language`.
pub(crate) fn to_grammar(
    _language: &crate::language::Language,
    _linearity: crate::language::Linearity,
    _limits: &Limits,
) -> Result<crate::language::Grammar, crate::language::Error> {
    todo!()
}
