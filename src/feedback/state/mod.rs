//! The state or cell at which an automaton goes wrong.
//!
//! If every word that ends in a state has the same future, the state's final mark is right, and no
//! wanted word meets a missing move, then the DFA is right (Myhill–Nerode). So a wrong DFA has one of
//! three faults. An NFA is taken as the DFA of its sets of states.

mod confused;
mod missing_move;
mod wrong_final;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Finding, Kind, Place, Rung, case::Case, wording::excerpt};
use crate::language::{Dfa, Form, Nfa, StateId, StateSet, Word};

/// Counted in the members of the sets that are visited.
const MOST_VISITED: usize = 50_000;
const MOST_FAULTS: usize = 2;

/// The student's automaton.
struct Machine<'a> {
    nfa: &'a Nfa,
    is_deterministic: bool,
}

impl Machine<'_> {
    fn name(&self, states: &StateSet) -> String {
        match states.first() {
            Some(&state) if self.is_deterministic => excerpt(&self.nfa.name(state)),
            _ => excerpt(&self.nfa.names().of_set(states)),
        }
    }

    fn place(&self, states: &StateSet) -> Place {
        Place::of_states(states.iter().map(|&state| self.nfa.name(state)))
    }
}

/// `repair` is the place of the repair, if one is known: the fault that agrees with it is told.
pub(super) fn find(case: &Case<'_>, repair: Option<&Place>) -> Vec<Finding> {
    let Form::Automaton(nfa) = &case.answer().form else { return Vec::new() };
    let machine = Machine { nfa, is_deterministic: nfa.is_deterministic() };
    let mut faults = match case.key.as_ref().and_then(|key| Visits::of(&machine, key)) {
        Some(visits) => [missing_move::find, wrong_final::find, confused::find]
            .iter()
            .filter_map(|find| find(&machine, &visits))
            .collect(),
        None => Vec::from_iter(along_a_wrong_word(&machine, case)),
    };
    if let Some(repair) = repair {
        faults.sort_by_key(|fault| match fault.kind {
            Kind::MissingMove => !fault.place.cells.iter().any(|cell| repair.cells.contains(cell)),
            Kind::WrongFinal => !fault.place.states.iter().any(|q| repair.states.contains(q)),
            _ => false,
        });
        faults.truncate(repair.states.len() + repair.cells.len());
    }
    faults.truncate(MOST_FAULTS);
    if let Some(first) = faults.first().filter(|_| repair.is_none() && machine.is_deterministic) {
        let text = format!("Look at {}, and at the words that reach it.", first.place.states[0]);
        let place = Place::of_states(&first.place.states);
        faults.push(Finding::new(first.kind, Rung::Place, text).at(place));
    }
    faults
}

/// Every way in which a word can leave the student's automaton and the key, shortest words first.
struct Visits<'a> {
    key: &'a Dfa,
    /// Each pair, with the pair and the symbol from which it was first reached. No set is empty.
    pairs: IndexMap<(StateSet, StateId), (usize, char), FxBuildHasher>,
}

impl<'a> Visits<'a> {
    fn of(machine: &Machine<'_>, key: &'a Dfa) -> Option<Self> {
        let nfa = machine.nfa;
        let start = (nfa.closure([nfa.start()]), key.start());
        let mut pairs = IndexMap::from_iter([(start, (0, '\0'))]);
        let (mut entry, mut visited) = (0, 0);
        while let Some(((states, wanted), _)) = pairs.get_index(entry) {
            let (states, wanted) = (states.clone(), *wanted);
            for (symbol, &next) in key.alphabet().iter().zip(key.row(wanted)) {
                let targets = nfa.step(&states, symbol);
                visited += targets.len();
                if !targets.is_empty() {
                    pairs.entry((targets, next)).or_insert((entry, symbol));
                }
            }
            if visited > MOST_VISITED {
                return None;
            }
            entry += 1;
        }
        Some(Self { key, pairs })
    }

    fn iter(&self) -> impl Iterator<Item = (usize, &StateSet, StateId)> {
        self.pairs.keys().enumerate().map(|(entry, (states, wanted))| (entry, states, *wanted))
    }

    fn word(&self, mut entry: usize) -> Word {
        let mut backwards = Vec::new();
        while entry != 0 {
            let (parent, symbol) = self.pairs[entry];
            backwards.push(symbol);
            entry = parent;
        }
        backwards.into_iter().rev().collect()
    }

    /// The first word that leads from the two states of the key to marks that `is_goal` takes.
    fn suffix(&self, from: [StateId; 2], is_goal: impl Fn([bool; 2]) -> bool) -> Option<Word> {
        let mut found: IndexMap<_, _, FxBuildHasher> =
            IndexMap::from_iter([(from, Word::default())]);
        for entry in 0..MOST_VISITED {
            let (&pair, word) = found.get_index(entry)?;
            let word = word.clone();
            if is_goal(pair.map(|state| self.key.is_final(state))) {
                return Some(word);
            }
            for (column, symbol) in self.key.alphabet().iter().enumerate() {
                let next = pair.map(|state| self.key.row(state)[column]);
                found.entry(next).or_insert_with(|| word.then(&[symbol]));
            }
        }
        None
    }
}

/// Finds a fault by asking only which words are wanted, so it needs no DFA for the reference.
///
/// Let each state on a wrong word's path stand for the first prefix that reaches it. Putting that
/// prefix in place of a longer and longer part of the word turns the verdict at some symbol, and there
/// two words with different futures meet (Rivest and Schapire's analysis of a counterexample).
fn along_a_wrong_word(machine: &Machine<'_>, case: &Case<'_>) -> Option<Finding> {
    let nfa = machine.nfa;
    let mut words = case.missed().into_iter().chain(case.extra());
    let word = words.find(|word| case.wants(word) != nfa.accepts(word))?;
    let path: Vec<StateSet> = nfa.trace(word).take_while(|states| !states.is_empty()).collect();
    let last = path.last()?;
    if path.len() <= word.len() {
        return Some(missing_move::tell(machine, last, word, path.len() - 1));
    }
    let mut first_visit = FxHashMap::default();
    for (read, states) in path.iter().enumerate() {
        first_visit.entry(states).or_insert(read);
    }
    let stand_in = |read: usize| Word::from(&word[..first_visit[&path[read]]]);
    let is_wanted = |read: usize| case.wants(&stand_in(read).then(&word[read..]));
    let (mut low, mut high, verdict) = (0, word.len(), is_wanted(0));
    if is_wanted(high) == verdict {
        return Some(wrong_final::tell_of_one(machine, last, &stand_in(high)));
    }
    while high - low > 1 {
        let middle = low.midpoint(high);
        *(if is_wanted(middle) == verdict { &mut low } else { &mut high }) = middle;
    }
    let words = [stand_in(high), stand_in(low).then(&word[low..high])];
    Some(confused::tell(machine, &path[high], &words, &word[high..], !verdict))
}
