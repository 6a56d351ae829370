//! Why an answer is wrong. Every statement is proved by the engine before it is made.

pub(crate) mod read_back;
pub(crate) mod trace;
pub(crate) use crate::notation::wording;

use std::ops::Range;

use crate::{
    language::{Comparison, Error, Label, Language, Limits},
    notation::{Options, Reading},
};

pub(crate) struct Attempt<'a> {
    pub(crate) reference: &'a Language,
    /// The answer as the student wrote it, and how it was read.
    pub(crate) text: &'a str,
    pub(crate) options: &'a Options,
    pub(crate) answer: &'a Reading,
    /// The reference on the left: `only_left` is missed, and `only_right` wrongly accepted.
    pub(crate) comparison: &'a Comparison,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    ConfusedState,
    WrongFinal,
    MissingMove,
    Repair,
    Branch,
    Boundary,
    Misread,
    Dialect,
    Slip,
    CouldBeSmaller,
}

/// The rungs of the ladder that come after the words and their traces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Rung {
    Place,
    Cause,
    Repair,
}

/// What to light in the student's answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) states: Vec<String>,
    pub(crate) cells: Vec<(String, Label)>,
    /// In bytes of the answer's text.
    pub(crate) spans: Vec<Range<usize>>,
}

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Finding {
    pub(crate) kind: Kind,
    pub(crate) rung: Rung,
    pub(crate) text: String,
    #[serde(skip)]
    pub(crate) place: Place,
    /// The mended answer, in the syntax that the student used.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) repaired: Option<String>,
}

/// Lowest rung first. A search that runs out of work finds less; only cancelling is an error.
pub(crate) fn findings(_attempt: &Attempt<'_>, _limits: &Limits) -> Result<Vec<Finding>, Error> {
    Ok(Vec::new())
}
