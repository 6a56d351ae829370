//! Methods between expressions and automata, and the algebra of expressions.

mod gnfa;
mod shortest;

pub(crate) use shortest::to_expression;

use super::{Derivation, Problem, StartError};
use crate::language::Limits;

pub(super) fn start(_problem: &Problem, _limits: &Limits) -> Result<Derivation, StartError> {
    todo!()
}
