//! Looking into a student's own language: its automaton, words traced through it, and why it is wrong.

mod ladder;
mod preview;
mod traces;

use std::ops::Range;

pub(super) use self::preview::{Preview, View};
use self::{ladder::Ladder, traces::Traces};
use super::{
    job::Workers,
    keys::{Action, Key, Keys, function},
    pane::Entry,
    text::Text,
    theme,
};
use crate::{
    course::Compared,
    feedback::{Place, Rung},
    language::{Nfa, Word},
    method::Focus,
    notation,
};

#[derive(Default)]
pub(super) struct Inspection {
    /// Of the last text that could be read.
    pub(super) preview: Option<Preview>,
    pub(super) ladder: Ladder,
    traces: Traces,
    /// The words of the last verdict, until they are traced.
    untraced: Vec<(Word, Option<bool>)>,
}

impl Inspection {
    /// Starts the ladder over for a new verdict.
    pub(super) fn begin(&mut self, compared: Option<Compared>, workers: &Workers) {
        let (missing, extra) = compared.as_ref().map_or((None, None), |compared| {
            (compared.comparison.only_left.clone(), compared.comparison.only_right.clone())
        });
        let words = [(missing, true), (extra, false)];
        self.untraced = words
            .into_iter()
            .filter_map(|(word, is_wanted)| Some((word?, Some(is_wanted))))
            .collect();
        self.traces.set(Vec::new());
        self.ladder = compared.map(|compared| Ladder::new(compared, workers)).unwrap_or_default();
    }

    /// The findings were of the text as it was; the traces follow the new one.
    pub(super) fn edited(&mut self) {
        self.ladder = Ladder::default();
        self.traces.put_out();
    }

    pub(super) fn put_out_trace(&mut self) {
        self.traces.put_out();
    }

    pub(super) fn poll(&mut self) -> bool {
        self.ladder.poll()
    }

    fn nfa(&self) -> Option<&Nfa> {
        self.preview.as_ref().map(|preview| &preview.nfa)
    }

    fn can_trace(&self) -> bool {
        !self.untraced.is_empty() && self.preview.is_some()
    }

    /// What the next rung gives: for the footer, and in a sentence.
    pub(super) fn next_rung(&self) -> Option<(&'static str, &'static str)> {
        Some(match self.ladder.next() {
            _ if self.can_trace() => ("trace", "traces the words"),
            Some(Rung::Place) => ("where", "shows where the fault lies"),
            Some(Rung::Cause) => ("why", "says what kind of fault it is"),
            Some(Rung::Repair) => ("repair", "shows a repair"),
            None => return None,
        })
    }

    pub(super) fn bind(&self, keys: &mut Keys) {
        if let Some((label, _)) = self.next_rung() {
            let help = "Learn more of the mistake: the traces, where it lies, its kind, a repair";
            keys.bind(&[Key::Ctrl('y'), function(4)], Action::Explain, label, help);
        }
        if self.preview.is_some() && !self.traces.is_empty() {
            keys.bind(
                &[Key::Ctrl('n'), function(5)],
                Action::StepForward,
                "next symbol",
                "Read the next symbol of the traced word",
            );
            keys.bind(&[Key::Ctrl('p')], Action::StepBack, "", "Go back a symbol");
        }
        keys.bind(&[Key::Ctrl('w')], Action::AskWord, "try a word", "Trace a word of your own");
    }

    /// Returns whether the action was for the inspection.
    pub(super) fn update(&mut self, action: &Action) -> bool {
        match (action, &self.preview) {
            (Action::Explain, _) if self.can_trace() => {
                self.traces.set(std::mem::take(&mut self.untraced))
            }
            (Action::Explain, _) => {
                self.traces.put_out();
                self.ladder.climb();
            }
            (Action::StepForward | Action::StepBack, Some(preview)) => {
                self.traces.step(&preview.nfa, *action == Action::StepForward);
            }
            (Action::TryWord(text), Some(preview)) => {
                self.traces.set(vec![(notation::read_word(text, preview.nfa.alphabet()), None)]);
            }
            _ => return false,
        }
        true
    }

    fn light(&self, place: &Place) -> Option<Focus> {
        let Preview { nfa, columns, .. } = self
            .preview
            .as_ref()
            .filter(|_| !place.states.is_empty() || !place.cells.is_empty())?;
        let mut focus = Focus { states: place.states.clone(), ..Focus::default() };
        for (name, label) in &place.cells {
            let from = nfa.find(name)?;
            focus.cells.extend(columns.cell(0, from, *label));
            focus.edges.extend(
                nfa.targets(from, *label).map(|to| (name.clone(), nfa.name(to).into_owned())),
            );
        }
        Some(focus)
    }

    /// The place in the trace, or else the place of the fault.
    pub(super) fn focus(&self) -> Option<Focus> {
        self.traces.focus(self.preview.as_ref()?).or_else(|| self.light(self.ladder.place()?))
    }

    /// Adds the traces and the findings to `entries`, and returns the place of what is newest.
    pub(super) fn write(&self, entries: &mut Vec<Entry>) -> Option<Range<usize>> {
        let first = entries.len();
        entries.extend(self.nfa().into_iter().flat_map(|nfa| self.traces.entries(nfa)));
        let (findings, newest) = self.ladder.entries(|place| self.light(place));
        entries.extend(findings);
        let traced = self.traces.lit().map(|word| first + word..first + word + 1);
        traced.or((newest > 0).then(|| entries.len() - newest..entries.len()))
    }
}

/// A verdict with its opening words in their colour.
pub(super) fn verdict(text: &str, correct: bool) -> Text {
    let opening = text.find(['.', ':', ',', '!']).map_or(0, |end| end + 1);
    let style = if correct { theme::GOOD } else { theme::BAD };
    Text::new(&text[..opening], style).and(&text[opening..], theme::PLAIN)
}
