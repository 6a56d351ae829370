//! Methods on regular grammars.

mod linear;

pub(crate) use linear::to_grammar;
pub(super) use linear::{Letters, is_variable_name};

use super::{Derivation, Problem, StartError};
use crate::language::Limits;

pub(super) fn start(_problem: &Problem, _limits: &Limits) -> Result<Derivation, StartError> {
    todo!()
}
