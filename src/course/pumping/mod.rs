//! The pumping lemma as a game against the tutor, with no terminal in it.

use serde::{Deserialize, Serialize};

use crate::language::Limits;

/// What an exercise says about its game.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Spec {
    /// A description; a regular language may be in any notation.
    pub(crate) language: String,
    /// For a language that is not regular, the word that wins for every p: `a^p b^p`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) word: Option<String>,
    /// For a regular language whose description has no automaton, an expression for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) expression: Option<String>,
    /// The argument for every p, or why the language is regular.
    pub(crate) proof: String,
}

impl Spec {
    /// What is wrong with the game, a sentence each.
    pub(crate) fn lint(&self, _limits: &Limits) -> Vec<String> {
        todo!()
    }
}
