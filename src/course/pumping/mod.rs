//! The pumping lemma as a game against the tutor, with no terminal in it.
//!
//! The defender, who says that the language is regular, picks p and the split. The prover, who says
//! that it is not, picks the word and i. The student takes a side by saying which it is.

mod entry;
mod game;
mod referee;
mod report;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use super::{Fault, JudgeError, set::Prose};
use crate::{language::Limits, method::Refusal};
pub(crate) use game::Game;
use referee::Referee;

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
    pub(crate) proof: Prose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Speaker {
    Student,
    Tutor,
}

/// One turn of the game, in a sentence or two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    pub(crate) speaker: Speaker,
    pub(crate) text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    pub(crate) won: bool,
    /// A win that came by luck at one p solves nothing.
    pub(crate) solved: bool,
    /// A paragraph a line, with blank lines between; it ends with the proof if `solved`.
    pub(crate) summary: String,
}

impl Spec {
    /// What is wrong with the game, a sentence each.
    pub(crate) fn lint(&self, limits: &Limits) -> Vec<String> {
        let referee = match Referee::new(self, limits) {
            Ok(referee) => referee,
            Err(fault) => return vec![fault],
        };
        let mut faults: Vec<String> = referee.fault(limits).into_iter().collect();
        if self.proof.is_empty() {
            faults.push("the proof is empty".to_owned());
        }
        if faults.is_empty() {
            faults.extend(self.solution(limits).err());
        }
        faults
    }

    /// Plays the entries of `answer`, which stand one a line or between semicolons. A game that
    /// stops short is not won, and its summary says what comes next.
    pub(crate) fn play(&self, answer: &str, limits: &Limits) -> Result<Outcome, JudgeError> {
        let mut game = Game::new(self, limits).map_err(|cause| Fault::new("task", cause))?;
        let lost = |summary| Ok(Outcome { won: false, solved: false, summary });
        for entry in answer.split(['\n', ';']).map(str::trim).filter(|entry| !entry.is_empty()) {
            match game.enter(entry, limits) {
                Ok(()) => {}
                Err(Refusal::Stopped(error)) => return Err(error.into()),
                Err(refusal) => {
                    return lost(format!("The move \"{entry:.40}\" is refused: {refusal}"));
                }
            }
        }
        match (game.outcome(), game.prompt()) {
            (Some(outcome), _) => Ok(outcome.clone()),
            (None, prompt) => {
                let last = game.transcript().last().map_or("", |line| &line.text);
                let help = prompt.unwrap_or_default().help;
                lost(format!(
                    "The game is not over. {last} Add your next move after a semicolon. {help}"
                ))
            }
        }
    }

    /// The entries that win, as [`Self::play`] takes them.
    pub(crate) fn solution(&self, limits: &Limits) -> Result<String, String> {
        let mut game = Game::new(self, limits)?;
        while game.outcome().is_none() {
            let entry = game.solve(limits).map_err(|error| error.to_string())?;
            game.enter(&entry, limits)
                .map_err(|why| format!("the tutor's move {entry} is refused: {why}"))?;
        }
        match game.outcome() {
            Some(Outcome { solved: false, summary, .. }) => {
                Err(format!("the tutor's own play fails: {summary}"))
            }
            _ => Ok(game.entries().join("; ")),
        }
    }
}
