//! The first-run tour, which teaches the keys by having them pressed.

use crate::tui::{keys::Action, text::Text, theme};

/// The exercise that the tour is written for.
pub(in crate::tui) const EXERCISE: &str = "all-strings";

/// What to do, and the action that shows it was done. The tour ends when the exercise is solved.
const STOPS: [(&str, Action); 6] = [
    ("Type 0*+1* and watch the panes follow. Then Enter checks it.", Action::Check),
    ("Wrong, and a word shows it. ^Y (Ctrl-Y) traces that word.", Action::Explain),
    ("^N reads the next symbol, and lights it in all three panes.", Action::StepForward),
    ("^Y again says where the fault lies; each press says more.", Action::Explain),
    ("^G gives a hint. The keys that work are always listed below.", Action::Hint),
    ("Now mend it: ^K clears the line. Enter checks, Esc goes back.", Action::Quit),
];

#[derive(Default)]
pub(super) struct Tour(usize);

impl Tour {
    pub(super) fn observe(&mut self, action: &Action) {
        // A stop that the answer at hand has no use for can be passed over.
        let done = (self.0..STOPS.len() - 1).take(2).find(|&stop| STOPS[stop].1 == *action);
        self.0 = done.map_or(self.0, |stop| stop + 1);
    }

    pub(super) fn text(&self) -> Text {
        Text::new(format!(" Tour {}/{} ", self.0 + 1, STOPS.len()), theme::LIT.reversed())
            .and(format!(" {}", STOPS[self.0].0), theme::LIT)
    }
}
