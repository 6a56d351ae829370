//! Running an NFA over a long text, by a DFA that is built as the text asks for it.
//!
//! A character costs one look-up, or one step of the NFA if its move is new. When the DFA has grown
//! too large it is forgotten and begun again, so no pattern and no text can exhaust the memory.

use std::{hash::Hash, rc::Rc};

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Label, Nfa, StateId};

/// In 32-bit cells.
const CAPACITY: usize = if cfg!(test) { 1 << 8 } else { 1 << 22 };
/// What a state costs besides its moves and its members.
const CELLS_PER_STATE: usize = 24;
const UNKNOWN: u32 = u32::MAX;

pub(super) trait State: Eq + Hash {
    /// How many states of the NFA it holds.
    fn weight(&self) -> usize;
}

/// A state's number holds only until the next call that gives one.
pub(super) struct LazyDfa<S> {
    states: IndexSet<Rc<S>, FxBuildHasher>,
    moves: Vec<u32>,
    columns: usize,
    cells: usize,
}

impl<S: State> LazyDfa<S> {
    pub(super) fn new(columns: usize) -> Self {
        Self { states: IndexSet::default(), moves: Vec::new(), columns, cells: 0 }
    }

    pub(super) fn state(&self, number: usize) -> &Rc<S> {
        &self.states[number]
    }

    pub(super) fn enter(&mut self, state: Rc<S>) -> usize {
        if self.cells > CAPACITY {
            *self = Self::new(self.columns);
        }
        self.intern(state)
    }

    /// The move from state `from` in `column`, which `work_out` gives if it is not known.
    pub(super) fn next(
        &mut self,
        from: usize,
        column: usize,
        work_out: impl FnOnce(&S) -> S,
    ) -> usize {
        let cell = from * self.columns + column;
        if self.moves[cell] != UNKNOWN {
            return self.moves[cell] as usize;
        }
        let state = Rc::new(work_out(&self.states[from]));
        if self.cells > CAPACITY {
            return self.enter(state);
        }
        let to = self.intern(state);
        self.moves[cell] = to as u32;
        to
    }

    fn intern(&mut self, state: Rc<S>) -> usize {
        let weight = state.weight();
        let (number, is_new) = self.states.insert_full(state);
        if is_new {
            self.cells += weight + self.columns + CELLS_PER_STATE;
            self.moves.resize(self.states.len() * self.columns, UNKNOWN);
        }
        number
    }
}

/// Steps on sets of an NFA's states, which are sorted lists.
pub(super) struct Stepper<'a> {
    nfa: &'a Nfa,
    /// All clear between calls.
    seen: FixedBitSet,
}

impl<'a> Stepper<'a> {
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, seen: FixedBitSet::with_capacity(nfa.state_count()) }
    }

    /// Where `symbol` leads from `states`, before the ε-closure.
    pub(super) fn moved<'b>(
        &self,
        states: &'b [StateId],
        symbol: char,
    ) -> impl Iterator<Item = StateId> + use<'a, 'b> {
        let nfa = self.nfa;
        states.iter().flat_map(move |&state| nfa.targets(state, Some(symbol)))
    }

    /// What `states` reach by moves with the labels `free`.
    pub(super) fn closure(
        &mut self,
        states: impl IntoIterator<Item = StateId>,
        free: &[Label],
    ) -> Vec<StateId> {
        let mut closure: Vec<StateId> =
            states.into_iter().filter(|it| !self.seen.put(it.index())).collect();
        let mut done = 0;
        while let Some(&state) = closure.get(done) {
            let targets = free.iter().flat_map(|&label| self.nfa.targets(state, label));
            closure.extend(targets.filter(|it| !self.seen.put(it.index())));
            done += 1;
        }
        closure.iter().for_each(|state| self.seen.remove(state.index()));
        closure.sort_unstable();
        closure
    }
}
