//! Minimization by table filling.

use super::{Derivation, Problem, StartError};
use crate::language::Limits;

pub(super) fn start(_problem: &Problem, _limits: &Limits) -> Result<Derivation, StartError> {
    todo!()
}
