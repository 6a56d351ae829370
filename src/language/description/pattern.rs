//! The automaton of a pattern such as `a^n b^(2m)`.
//!
//! An NFA walks through the pieces. A variable that stands in one exponent is counted up while that
//! piece is read. Any other must be bounded, and its value is guessed at the start.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{
    Bounds, Description, Measure, Number, Operation, Piece,
    counter::{Counters, Linear, check_count},
};
use crate::language::{Alphabet, Dfa, Error, Label, Limits, NfaBuilder, StateId};

struct Block {
    /// The symbols allowed at each place of the unit.
    unit: Vec<Alphabet>,
    exponent: Number,
    /// The variables counted here, each with the units that one more of it adds.
    counted: Vec<(usize, i128)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    block: usize,
    /// The symbols of this block that the values chosen so far still call for.
    owed: i128,
    values: Vec<i128>,
}

pub(super) fn compile(
    description: &Description,
    pieces: &[Piece],
    bounds: &Bounds,
    limits: &Limits,
) -> Result<Dfa, Error> {
    let (variables, condition) = (description.variables(), description.condition());
    let mut blocks = blocks(pieces)?;
    let mut guesses = vec![vec![0; variables.len()]];
    let counters = Counters::deciding(condition, bounds)?;
    for (slot, variable) in variables.iter().enumerate() {
        if let Some((block, step)) = counting_block(&blocks, variable) {
            blocks[block].counted.push((slot, step));
            continue;
        }
        let range = bounds.least(variable)..=bounds.most(variable).ok_or(Error::Unbounded)?;
        let choices = (range.end() - range.start()).saturating_add(1);
        check_count(choices.saturating_mul(guesses.len() as i128 * 4), limits)?;
        let with = |guess: &[i128], value| [&guess[..slot], &[value], &guess[slot + 1..]].concat();
        guesses = range.flat_map(|value| guesses.iter().map(move |it| with(it, value))).collect();
    }
    counters.check(limits)?;

    let value_in = |values: &[i128], variable: &Measure| {
        variables.iter().position(|it| it == variable).map_or(0, |slot| values[slot])
    };
    let enter = |block: usize, values: Vec<i128>| {
        let owed = blocks.get(block).map_or(0, |Block { unit, exponent, .. }| {
            exponent.evaluate(&|it| value_in(&values, it)).saturating_mul(unit.len() as i128)
        });
        check_count(owed, limits).map(|()| State { block, owed, values })
    };
    let moves = |state: &State| -> Result<Vec<(Label, State)>, Error> {
        let Some(block) = blocks.get(state.block) else { return Ok(Vec::new()) };
        let width = block.unit.len() as i128;
        if state.owed > 0 {
            let symbols = &block.unit[(-state.owed).rem_euclid(width) as usize];
            let read = |symbol| (Some(symbol), State { owed: state.owed - 1, ..state.clone() });
            return Ok(symbols.iter().map(read).collect());
        }
        let mut moves = Vec::new();
        for &(slot, step) in &block.counted {
            let mut next = state.clone();
            next.owed = next.owed.saturating_add(step.saturating_mul(width));
            next.values[slot] = counters.get(&variables[slot]).reduce(next.values[slot] + 1);
            check_count(next.owed, limits)?;
            moves.push((None, next));
        }
        if state.owed == 0 {
            moves.push((None, enter(state.block + 1, state.values.clone())?));
        }
        Ok(moves)
    };

    let mut nfa = NfaBuilder::new(description.alphabet());
    let mut states: IndexSet<State, FxBuildHasher> = IndexSet::default();
    let mut from = nfa.add_unnamed_state();
    let starts = guesses.into_iter().map(|values| Ok((None, enter(0, values)?)));
    let mut pending = starts.collect::<Result<Vec<_>, Error>>()?;
    loop {
        for (label, target) in pending {
            let (index, is_new) = states.insert_full(target);
            if is_new {
                nfa.add_unnamed_state();
            }
            nfa.add_move(from, label, StateId::new(index + 1));
        }
        limits.check_states(states.len())?;
        limits.check_cells(states.len() * (16 + 4 * variables.len()))?;
        let Some(state) = states.get_index(from.index()) else { break };
        from = StateId::new(from.index() + 1);
        let is_past = state.block == blocks.len();
        nfa.set_final(from, is_past && condition.holds_for(&|it| value_in(&state.values, it)));
        pending = moves(state)?;
    }
    nfa.build().determinize(limits)
}

/// The pieces, with neighbours of one unit merged: `a^n a^n` ties nothing.
fn blocks(pieces: &[Piece]) -> Result<Vec<Block>, Error> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut parts = Vec::new();
    for piece in pieces {
        let unit = match piece {
            Piece::Repeat(word, _) => word.iter().map(|&it| Alphabet::from_iter([it])).collect(),
            Piece::Part { name, alphabet, .. } => {
                if parts.contains(name) && alphabet.len() > 1 {
                    return Err(Error::Unbounded);
                }
                parts.push(*name);
                vec![alphabet.clone()]
            }
        };
        let exponent = piece.exponent();
        let is_natural = |it: &Number| it.is_rising() && it.evaluate(&|_| 0) >= 0;
        match blocks.last_mut() {
            Some(last)
                if last.unit == unit && is_natural(&last.exponent) && is_natural(&exponent) =>
            {
                last.exponent = last.exponent.clone().with(Operation::Plus, exponent);
            }
            _ => blocks.push(Block { unit, exponent, counted: Vec::new() }),
        }
    }
    Ok(blocks)
}

/// The one block whose exponent has `variable`, if each step of it adds so many units there.
fn counting_block(blocks: &[Block], variable: &Measure) -> Option<(usize, i128)> {
    let has = |block: &usize| blocks[*block].exponent.measures().any(|it| it == variable);
    let [block] = (0..blocks.len()).filter(has).collect::<Vec<_>>()[..] else { return None };
    let sum = Linear::of(&blocks[block].exponent).filter(|sum| sum.slack == 0)?;
    sum.terms.get(variable).filter(|&&step| step > 0).map(|&step| (block, step))
}
