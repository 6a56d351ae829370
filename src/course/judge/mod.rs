//! Posing an exercise and judging an answer to it, the same for the shell, the tutor and a class.

use super::{Demand, Exercise, Fault, pumping};
use crate::{
    feedback::{self, Attempt, Finding},
    language::{Comparison, Error, Language, Limits, Word},
    method::Problem,
    notation::{Options, ReadError, Reading},
};

/// An exercise as the student meets it.
#[derive(Clone, Debug)]
pub(crate) struct Posed {
    /// To be shown with the statement.
    pub(crate) given: Vec<Given>,
    pub(crate) input: Input,
}

#[derive(Clone, Debug)]
pub(crate) struct Given {
    /// A word or two: "Left".
    pub(crate) label: String,
    /// One line, or several for a table, a grammar or a lexer's rules.
    pub(crate) text: String,
    /// What the panes may show; never a description, whose automaton would give the answer away.
    pub(crate) language: Option<Language>,
}

/// How an exercise is answered.
#[derive(Clone, Debug)]
pub(crate) enum Input {
    Language { options: Options, form: Demand, start: Option<String> },
    Steps(Box<Problem>),
    Game(Box<pumping::Spec>),
    Short(Short),
}

#[derive(Clone, Debug)]
pub(crate) struct Short {
    /// One line on how to type the answer.
    pub(crate) how: String,
    /// Shown numbered from 1; the answer is their numbers, set off by spaces.
    pub(crate) choices: Vec<String>,
    pub(crate) pick: Pick,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pick {
    /// There are no choices.
    Typed,
    One,
    /// Any number of them; to pick none, the answer is `none`.
    Several,
    InOrder,
}

#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    pub(crate) correct: bool,
    /// A few sentences that begin "Correct" or "Not yet", and name the two words.
    pub(crate) text: String,
    pub(crate) missing: Option<Word>,
    pub(crate) extra: Option<Word>,
    /// For an answer that is a language.
    pub(crate) compared: Option<Compared>,
}

/// An answer held against its reference: all that traces and findings need.
#[derive(Clone, Debug)]
pub(crate) struct Compared {
    pub(crate) reference: Language,
    pub(crate) text: String,
    pub(crate) options: Options,
    pub(crate) answer: Reading,
    pub(crate) comparison: Comparison,
}

impl Compared {
    /// Slower than the verdict, which does not wait for it.
    pub(crate) fn findings(&self, limits: &Limits) -> Result<Vec<Finding>, Error> {
        let Self { reference, text, options, answer, comparison } = self;
        feedback::findings(&Attempt { reference, text, options, answer, comparison }, limits)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum JudgeError {
    /// A span counts in the answer.
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    #[error(transparent)]
    Stopped(#[from] Error),
    #[error("the exercise itself is faulty, {0}")]
    Faulty(#[from] Fault),
}

/// Reads the exercise's languages, and builds no automaton.
pub(crate) fn pose(_exercise: &Exercise) -> Result<Posed, Fault> {
    todo!()
}

pub(crate) fn judge(
    _exercise: &Exercise,
    _text: &str,
    _limits: &Limits,
) -> Result<Verdict, JudgeError> {
    todo!()
}

/// An answer that passes, as a student would type it.
pub(crate) fn model_answer(_exercise: &Exercise, _limits: &Limits) -> Result<String, JudgeError> {
    todo!()
}
