//! Posing an exercise and judging an answer to it, the same for the shell, the tutor and a class.

mod chain;
mod choices;
mod demand;
mod design;
mod game;
mod given;
mod proof;
mod sets;
mod state_sets;
mod steps;
mod tokens;
mod typed;
mod value;
mod words;

pub(crate) use design::Target;

use super::{Demand, Exercise, Fault, Task, pumping};
use crate::{
    feedback::{self, Attempt, Finding},
    language::{Comparison, Error, Language, Limits, Word},
    method::Problem,
    notation::{Options, ReadError, Reading, Syntax},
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

impl Verdict {
    /// `more` follows the word "Correct", with its punctuation.
    fn right(more: impl std::fmt::Display) -> Self {
        Self { correct: true, text: format!("Correct{more}"), ..Self::wrong("") }
    }

    fn wrong(why: impl std::fmt::Display) -> Self {
        let text = format!("Not yet: {why}").trim_end().to_owned();
        Self { correct: false, text, missing: None, extra: None, compared: None }
    }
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

/// One kind of task.
trait Question {
    fn pose(&self) -> Result<Posed, Fault>;

    /// `text` is not blank.
    fn judge(&self, text: &str, limits: &Limits) -> Result<Verdict, JudgeError>;

    fn model(&self, limits: &Limits) -> Result<String, JudgeError>;

    /// What the answer is held against, if it is a language.
    fn target(&self, _limits: &Limits) -> Result<Option<Target>, JudgeError> {
        Ok(None)
    }
}

fn ask<T>(exercise: &Exercise, ask: impl FnOnce(&dyn Question) -> T) -> T {
    match &exercise.task {
        Task::Design(task) => ask(task),
        Task::Steps(task) => ask(task),
        Task::Sets(task) => ask(task),
        Task::Shortest(task) => ask(task),
        Task::Word(task) => ask(task),
        Task::Toggle(task) => ask(&words::Toggle(task)),
        Task::Distinguish(task) => ask(task),
        Task::Classes(task) => ask(&words::Classes(task)),
        Task::Identity(task) => ask(task),
        Task::Size(task) => ask(&choices::Size(task)),
        Task::Choice(task) => ask(task),
        Task::Members(task) => ask(task),
        Task::Relation(task) => ask(task),
        Task::Proof(proof) => ask(&proof::Shuffled { proof, id: &exercise.id }),
        Task::Tokens(task) => ask(task),
        Task::Search(task) => ask(task),
        Task::Pumping(task) => ask(task),
    }
}

/// Reads the exercise's languages, and builds no automaton.
pub(crate) fn pose(exercise: &Exercise) -> Result<Posed, Fault> {
    ask(exercise, |question| question.pose())
}

pub(crate) fn judge(
    exercise: &Exercise,
    text: &str,
    limits: &Limits,
) -> Result<Verdict, JudgeError> {
    refuse_blank(text)?;
    ask(exercise, |question| question.judge(text, limits))
}

/// An answer that passes, as a student would type it.
pub(crate) fn model_answer(exercise: &Exercise, limits: &Limits) -> Result<String, JudgeError> {
    ask(exercise, |question| question.model(limits))
}

/// An exercise made ready for many answers, which may be in another syntax than its own.
pub(crate) struct Examiner<'a> {
    pub(crate) exercise: &'a Exercise,
    pub(crate) target: Option<Target>,
}

impl<'a> Examiner<'a> {
    /// Answers are read in Unix syntax if the exercise or `syntax` says so.
    pub(crate) fn new(
        exercise: &'a Exercise,
        syntax: Syntax,
        limits: &Limits,
    ) -> Result<Self, JudgeError> {
        let mut target = ask(exercise, |question| question.target(limits))?;
        match &mut target {
            Some(target) if syntax == Syntax::Unix => target.options.syntax = syntax,
            Some(_) => {}
            None => drop(model_answer(exercise, limits)?),
        }
        Ok(Self { exercise, target })
    }

    pub(crate) fn judge(&self, text: &str, limits: &Limits) -> Result<Verdict, JudgeError> {
        match &self.target {
            Some(target) => target.judge(text, limits),
            None => judge(self.exercise, text, limits),
        }
    }
}

/// Nothing at all is never taken for ε or ∅, or an untouched answer could pass.
fn refuse_blank(text: &str) -> Result<(), ReadError> {
    if text.trim().is_empty() {
        return Err(ReadError::whole(
            "the answer is empty",
            "the empty word is typed eps, and the empty set {}",
        ));
    }
    Ok(())
}

impl Posed {
    fn typed(given: Vec<Given>, how: impl Into<String>) -> Self {
        let short = Short { how: how.into(), choices: Vec::new(), pick: Pick::Typed };
        Self { given, input: Input::Short(short) }
    }
}

#[cfg(test)]
mod tests;
