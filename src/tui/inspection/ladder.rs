//! The findings on an answer, given up one rung at a time.

use crate::{
    course::Compared,
    feedback::{Finding, Kind, Place, Rung},
    tui::{
        job::{Job, Workers},
        pane::Entry,
        text::Text,
        theme,
    },
};

#[derive(Default)]
pub(in crate::tui) struct Ladder {
    job: Job<Vec<Finding>>,
    findings: Vec<Finding>,
    /// The highest rung that is shown.
    reached: Option<Rung>,
    /// Whether a rung was asked for while the findings were still being sought.
    is_waiting: bool,
}

impl Ladder {
    pub(super) fn new(compared: Compared, workers: &Workers) -> Self {
        // On a right answer there is nothing to give away.
        let reached = compared.comparison.is_equivalent().then_some(Rung::Repair);
        let mut ladder = Self { reached, ..Self::default() };
        ladder.job.start(workers, move |limits| compared.findings(limits).unwrap_or_default());
        ladder
    }

    /// Returns whether the findings have just come.
    pub(super) fn poll(&mut self) -> bool {
        let Some(findings) = self.job.take() else { return false };
        self.findings = findings;
        if std::mem::take(&mut self.is_waiting) && self.next() != Some(Rung::Repair) {
            self.climb();
        }
        true
    }

    pub(super) fn next(&self) -> Option<Rung> {
        let rungs = self.findings.iter().map(|finding| finding.rung);
        let sought = self.job.is_running().then_some(Rung::Place);
        rungs.chain(sought).filter(|&rung| Some(rung) > self.reached).min()
    }

    pub(super) fn climb(&mut self) {
        self.is_waiting = self.job.is_running();
        if !self.is_waiting {
            self.reached = self.next().or(self.reached);
        }
    }

    fn shown(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| Some(finding.rung) <= self.reached)
    }

    pub(in crate::tui) fn shows(&self, kind: Kind) -> bool {
        self.shown().any(|finding| finding.kind == kind)
    }

    pub(in crate::tui) fn shows_repair(&self) -> bool {
        self.shown().any(|finding| finding.repaired.is_some())
    }

    /// Of the highest rung shown that has one, the first place.
    pub(in crate::tui) fn place(&self) -> Option<&Place> {
        let placed = self.shown().filter(|finding| finding.place != Place::default());
        placed.min_by_key(|finding| std::cmp::Reverse(finding.rung)).map(|finding| &finding.place)
    }

    /// The entries, and how many of them are of the highest rung.
    pub(super) fn entries(
        &self,
        light: impl Fn(&Place) -> Option<crate::method::Focus>,
    ) -> (Vec<Entry>, usize) {
        let mut last = None;
        let entry = |finding: &Finding| {
            let label = match (finding.kind, finding.rung) {
                (_, rung) if last.replace(rung) == Some(rung) => "Also: ",
                (Kind::CouldBeSmaller, _) => "Note: ",
                (_, Rung::Place) => "Where: ",
                (_, Rung::Cause) => "Why: ",
                (_, Rung::Repair) => "Repair: ",
            };
            let said = Text::new(label, theme::ACCENT).and(&finding.text, theme::PLAIN);
            let repaired = finding.repaired.as_deref().filter(|it| !finding.text.contains(it));
            let repaired =
                repaired.map(|it| Text::new(format!("\n{}", it.trim_end()), theme::STRONG));
            Entry { text: said.then(repaired.unwrap_or_default()), focus: light(&finding.place) }
        };
        let mut entries: Vec<Entry> = self.shown().map(entry).collect();
        if self.is_waiting {
            entries.push(Text::new("Looking for the fault…", theme::QUIET).into());
        }
        let newest = self.shown().filter(|finding| Some(finding.rung) == self.reached).count();
        (entries, newest.max(self.is_waiting.into()))
    }
}
