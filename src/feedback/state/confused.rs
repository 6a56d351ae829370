//! `confused-state`: two words end in one state, though they have different futures.

use rustc_hash::FxHashMap;

use super::{Machine, Visits};
use crate::{
    feedback::{Finding, Kind, Rung, wording::quoted},
    language::{StateSet, Word},
};

pub(super) fn find(machine: &Machine<'_>, visits: &Visits<'_>) -> Option<Finding> {
    let mut first_visit = FxHashMap::default();
    visits.iter().find_map(|(entry, states, wanted)| {
        let &mut (first, first_wanted) = first_visit.entry(states).or_insert((entry, wanted));
        if first == entry {
            return None;
        }
        let suffix = visits.suffix([first_wanted, wanted], |[a, b]| a != b)?;
        let words = [visits.word(first), visits.word(entry)];
        let wants_first = visits.key.accepts(&words[0].then(&suffix));
        Some(tell(machine, states, &words, &suffix, wants_first))
    })
}

/// Both `words` end in `states`; with `suffix` added, just one of them is wanted.
pub(super) fn tell(
    machine: &Machine<'_>,
    states: &StateSet,
    words: &[Word; 2],
    suffix: &[char],
    wants_first: bool,
) -> Finding {
    let name = machine.name(states);
    let [yes, no] =
        [!wants_first, wants_first].map(|second| quoted(&words[usize::from(second)].then(suffix)));
    let conflict = match suffix {
        [] => format!("{yes} must be accepted and {no} rejected"),
        _ => format!("adding {} must accept {yes} and reject {no}", quoted(suffix)),
    };
    let moral = if machine.is_deterministic {
        format!("{name} has to remember two different things")
    } else {
        "your automaton cannot tell them apart".to_owned()
    };
    let (first, second) = (quoted(&words[0]), quoted(&words[1]));
    let text = format!("Both {first} and {second} end in {name}, yet {conflict}: {moral}.");
    Finding::new(Kind::ConfusedState, Rung::Cause, text).at(machine.place(states))
}
