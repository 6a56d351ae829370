//! The DFA whose states are blocks of states, with names that can be read and typed.

use super::spelling::canonical;
use crate::language::{Dfa, Names, StateId, StateSet};

/// The blocks of a partition as the states of a DFA, in the order given. States in one block must
/// move to one block. A merged state is named `[a,e]`, or after its first member if that is clearer.
pub(crate) fn quotient(dfa: &Dfa, blocks: &[StateSet]) -> Dfa {
    const LONGEST_NAME: usize = 24;
    let mut block_of = vec![StateId::default(); dfa.state_count()];
    let mut finals = fixedbitset::FixedBitSet::with_capacity(blocks.len());
    let mut names = Names::default();
    for (number, block) in blocks.iter().enumerate() {
        block.iter().for_each(|state| block_of[state.index()] = StateId::new(number));
        finals.set(number, block.iter().any(|&state| dfa.is_final(state)));
        let members: Vec<_> = block.iter().map(|&state| dfa.name(state)).collect();
        let merged = format!("[{}]", members.join(","));
        let is_clear = members.len() > 1
            && merged.chars().count() <= LONGEST_NAME
            && members.concat().chars().all(|sign| sign.is_alphanumeric() || "_'".contains(sign))
            && dfa.states().all(|state| canonical(&dfa.name(state)) != canonical(&merged));
        names.push(if is_clear { &merged } else { &members[0] });
    }
    let rows = blocks.iter().filter_map(StateSet::first).flat_map(|&state| dfa.row(state));
    let delta = rows.map(|target| block_of[target.index()]).collect();
    Dfa::new(dfa.alphabet().clone(), block_of[dfa.start().index()], finals, delta).with_names(names)
}
