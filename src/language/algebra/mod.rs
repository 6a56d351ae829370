//! The algebra of expressions: one list of identities, which both the simplifier and the proofs use.

mod inclusion;
mod laws;
mod proof;
mod shape;
mod simplify;

pub(crate) use laws::Law;
pub(crate) use proof::{changed_length, descent, explain, proof};
pub(crate) use simplify::Simplifier;
