//! `wrong-final`: the words that end in a state all get the wrong verdict.

use rustc_hash::FxHashSet;

use super::{Machine, Visits};
use crate::{
    feedback::{Finding, Kind, Rung, wording::quoted},
    language::StateSet,
};

pub(super) fn find(machine: &Machine<'_>, visits: &Visits<'_>) -> Option<Finding> {
    let sometimes_right: FxHashSet<&StateSet> = visits
        .iter()
        .filter(|&(_, states, wanted)| machine.nfa.any_final(states) == visits.key.is_final(wanted))
        .map(|(_, states, _)| states)
        .collect();
    let (entry, states, _) = visits.iter().find(|(_, set, _)| !sometimes_right.contains(set))?;
    let (name, word) = (machine.name(states), quoted(&visits.word(entry)));
    Some(tell(machine, states, format!("Every word that ends in {name}, such as {word},")))
}

/// For when only one of the words that end in `states` has been tested.
pub(super) fn tell_of_one(machine: &Machine<'_>, states: &StateSet, word: &[char]) -> Finding {
    tell(machine, states, format!("The word {} ends in {} and", quoted(word), machine.name(states)))
}

fn tell(machine: &Machine<'_>, states: &StateSet, subject: String) -> Finding {
    let nfa = machine.nfa;
    let finals: StateSet = states.iter().copied().filter(|&state| nfa.is_final(state)).collect();
    let clash = match finals.first() {
        Some(&state) => format!("rejected, yet {} is final", nfa.name(state)),
        None if machine.is_deterministic => {
            format!("accepted, yet {} is not final", machine.name(states))
        }
        None => "accepted, yet no state there is final".to_owned(),
    };
    let place = machine.place(if finals.is_empty() { states } else { &finals });
    Finding::new(Kind::WrongFinal, Rung::Cause, format!("{subject} must be {clash}.")).at(place)
}
