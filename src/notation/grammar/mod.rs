//! Regular grammars: `S -> aS | b`.

mod lines;
mod rules;
mod write;

pub(super) use lines::{is_rule, read};
pub(super) use rules::{Item, Production, assemble, too_large};
