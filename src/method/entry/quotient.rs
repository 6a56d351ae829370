//! The DFA whose states are blocks of states, with names that can be read and typed.

use rustc_hash::FxHashSet;

use super::spelling::canonical;
use crate::language::{Dfa, Names, StateId, StateSet};

/// A longer name of three states or more is cut after the first.
const LONGEST_NAME: usize = 24;

/// The blocks of a partition as the states of a DFA, in the order given. States in one block must
/// move to one block. A merged state is named `[a,e]`, or `[a,...]` if that would be too long.
pub(crate) fn quotient(dfa: &Dfa, blocks: &[StateSet]) -> Dfa {
    let mut block_of = vec![StateId::default(); dfa.state_count()];
    let mut finals = fixedbitset::FixedBitSet::with_capacity(blocks.len());
    let mut names = Names::default();
    let mut taken: FxHashSet<String> = dfa.states().map(|it| canonical(&dfa.name(it))).collect();
    for (number, block) in blocks.iter().enumerate() {
        block.iter().for_each(|state| block_of[state.index()] = StateId::new(number));
        finals.set(number, block.iter().any(|&state| dfa.is_final(state)));
        let members: Vec<_> = block.iter().map(|&state| dfa.name(state)).collect();
        let whole = format!("[{}]", members.join(","));
        let mut name = match members.len() {
            1 => members[0].to_string(),
            3.. if whole.chars().count() > LONGEST_NAME => format!("[{},...]", members[0]),
            _ => whole,
        };
        while members.len() > 1 && !taken.insert(canonical(&name)) {
            name.push('\'');
        }
        names.push(&name);
    }
    let rows = blocks.iter().filter_map(StateSet::first).flat_map(|&state| dfa.row(state));
    let delta = rows.map(|target| block_of[target.index()]).collect();
    Dfa::new(dfa.alphabet().clone(), block_of[dfa.start().index()], finals, delta).with_names(names)
}
