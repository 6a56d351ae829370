//! Methods between expressions and automata, and the algebra of expressions.

use super::{Derivation, Problem, StartError};
use crate::language::Limits;

pub(super) fn start(_problem: &Problem, _limits: &Limits) -> Result<Derivation, StartError> {
    todo!()
}

/// A short expression for `language`, such as a teacher would write.
pub(crate) fn to_expression(
    _language: &crate::language::Language,
    _limits: &Limits,
) -> Result<crate::language::Regex, crate::language::Error> {
    todo!()
}
