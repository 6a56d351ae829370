//! A description's minimal DFA: one automaton for each condition, joined by products.

use std::{collections::BTreeSet, slice::from_ref};

use super::{
    Bounds, Condition, Description, Measure, Piece,
    counter::{Counters, check_count},
    pattern,
};
use crate::language::{Alphabet, Dfa, Error, Limits, Regex, StateId, Word};

impl Description {
    /// The minimal DFA over `alphabet` and the description's own symbols.
    /// Fails with [`Error::Unbounded`] when the description ties two unbounded counts.
    pub(crate) fn compile(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Dfa, Error> {
        let (own, bounds) = (self.alphabet(), Bounds::of(self.condition()));
        let compiled = match self {
            Self::Words { condition, .. } => {
                Compiler { alphabet: &own, bounds: &bounds, limits }.condition(condition)
            }
            Self::Pattern { pieces, .. } => pattern::compile(self, pieces, &bounds, limits),
        };
        let dfa = match (compiled, self.longest(&bounds)) {
            (Err(Error::Unbounded), Some(longest)) => self.listed(longest, limits)?,
            (compiled, _) => compiled?,
        };
        let wide = alphabet.union(&own);
        if wide == own {
            return Ok(dfa.minimize());
        }
        let next = |state: &Option<StateId>, symbol| dfa.next((*state)?, symbol);
        let is_final = |state: &Option<StateId>| state.is_some_and(|state| dfa.is_final(state));
        Ok(Dfa::explore(&wide, Some(dfa.start()), next, is_final, limits)?.minimize())
    }

    /// A length that no word passes, if the description states one.
    fn longest(&self, bounds: &Bounds) -> Option<i128> {
        let Self::Pattern { pieces, .. } = self else { return bounds.most(&Measure::Length) };
        pieces.iter().try_fold(0, |sum: i128, piece: &Piece| {
            let exponent = Some(piece.exponent()).filter(|exponent| exponent.is_rising())?;
            exponent.measures().try_for_each(|it| bounds.most(it).map(drop))?;
            let most = exponent.evaluate(&|it| bounds.most(it).unwrap_or(0)).max(0);
            Some(sum.saturating_add(most.saturating_mul(piece.unit_length() as i128)))
        })
    }

    /// The tree of all words up to `longest`, each tried in turn.
    fn listed(&self, longest: i128, limits: &Limits) -> Result<Dfa, Error> {
        let alphabet = self.alphabet();
        let words = (alphabet.len() as i128).saturating_pow(longest.min(200) as u32).max(longest);
        check_count(words.saturating_mul(longest), limits)?;
        let next = |word: &Option<Word>, symbol| {
            word.as_ref().filter(|word| (word.len() as i128) < longest).map(|it| it.then(&[symbol]))
        };
        let is_final = |word: &Option<Word>| word.as_ref().is_some_and(|word| self.accepts(word));
        Dfa::explore(&alphabet, Some(Word::default()), next, is_final, limits)
    }
}

pub(super) struct Compiler<'a> {
    pub(super) alphabet: &'a Alphabet,
    pub(super) bounds: &'a Bounds,
    pub(super) limits: &'a Limits,
}

impl Compiler<'_> {
    pub(super) fn condition(&self, condition: &Condition) -> Result<Dfa, Error> {
        match condition {
            Condition::Compare(..) | Condition::Prime(_) => self.counting(condition),
            Condition::Starts(regex) => self.once(&self.expression([regex.clone()])?),
            Condition::Ends(regex) => self.ending(regex.clone()),
            Condition::Contains(regex) => self.once(&self.ending(regex.clone())?),
            Condition::Matches(regex) => self.expression([regex.clone()]),
            Condition::At(place, symbol) => self.at(*place, *symbol),
            Condition::Followed(first, next) => self.followed(first, next),
            Condition::Preceded(last, before) => {
                let both = self.ending(Regex::word(&before.then(last)))?;
                let last = self.ending(Regex::word(last))?;
                let alone = last.product(&both, |last, both| last && !both, self.limits)?;
                Ok(self.once(&alone)?.complement())
            }
            Condition::Palindrome if self.alphabet.len() <= 1 => self.constant(true),
            Condition::Palindrome => Err(Error::Unbounded),
            compound => self.combined(compound, &|atom| self.condition(atom)),
        }
    }

    /// The product that the connectives of `condition` make of the automata that `atom` gives.
    pub(super) fn combined(
        &self,
        condition: &Condition,
        atom: &dyn Fn(&Condition) -> Result<Dfa, Error>,
    ) -> Result<Dfa, Error> {
        let each = |part| self.combined(part, atom);
        let joined = |first: Dfa, rest: &[Condition], accept: fn(bool, bool) -> bool| {
            rest.iter().try_fold(first, |so_far, next| {
                so_far.minimize().product(
                    &self.combined(next, atom)?.minimize(),
                    accept,
                    self.limits,
                )
            })
        };
        match condition {
            Condition::Not(inner) => Ok(each(inner)?.complement()),
            Condition::And(parts) => joined(self.constant(true)?, parts, |a, b| a && b),
            Condition::Or(parts) => joined(self.constant(false)?, parts, |a, b| a || b),
            Condition::Xor(left, right) => joined(each(left)?, from_ref(right), |a, b| a != b),
            Condition::Implies(left, right) => joined(each(left)?, from_ref(right), |a, b| !a || b),
            _ => atom(condition),
        }
    }

    fn constant(&self, accepts: bool) -> Result<Dfa, Error> {
        Dfa::explore(self.alphabet, (), |(), _| (), |()| accepts, self.limits)
    }

    fn any_symbol(&self) -> Regex {
        Regex::union(self.alphabet.iter().map(Regex::Symbol))
    }

    /// The concatenation of `factors`, with any symbol outside the alphabet left out.
    fn expression(&self, factors: impl IntoIterator<Item = Regex>) -> Result<Dfa, Error> {
        let dfa = Regex::concat(factors).compile(self.alphabet)?.determinize(self.limits)?;
        let next = |&state: &StateId, symbol| dfa.next(state, symbol).unwrap_or(state);
        Dfa::explore(self.alphabet, dfa.start(), next, |&state| dfa.is_final(state), self.limits)
    }

    fn ending(&self, regex: Regex) -> Result<Dfa, Error> {
        Ok(self.expression([self.any_symbol().star(), regex])?.minimize())
    }

    /// The words that have a prefix which `dfa` accepts.
    fn once(&self, dfa: &Dfa) -> Result<Dfa, Error> {
        let waiting = |state: StateId| Some(state).filter(|&state| !dfa.is_final(state));
        let next = |state: &Option<StateId>, symbol| waiting(dfa.next((*state)?, symbol)?);
        Dfa::explore(self.alphabet, waiting(dfa.start()), next, Option::is_none, self.limits)
    }

    fn at(&self, place: i64, wanted: char) -> Result<Dfa, Error> {
        let distance = place.unsigned_abs();
        check_count(distance.into(), self.limits)?;
        if place > 0 || self.alphabet.len() == 1 {
            let next = |&read: &Option<u64>, symbol| match read? + 1 {
                here if here == distance && symbol != wanted => None,
                here => Some(here.min(distance)),
            };
            let is_final = |&read: &Option<u64>| read == Some(distance);
            return Dfa::explore(self.alphabet, Some(0), next, is_final, self.limits);
        }
        // The state has a bit for each of the last symbols, set where it was the wanted one.
        let states = 1i128 << distance.min(64);
        check_count(states, self.limits)?;
        let next = |&bits: &i128, symbol| (bits * 2 + i128::from(symbol == wanted)) % states;
        Dfa::explore(self.alphabet, 0, next, |&bits| bits * 2 >= states, self.limits)
    }

    /// The state holds, for each occurrence of `first` still waiting, how much of `then` is read.
    fn followed(&self, first: &Word, then: &Word) -> Result<Dfa, Error> {
        type State = Option<(StateId, BTreeSet<usize>)>;
        self.limits.check_cells(then.len().saturating_mul(then.len()))?;
        let ending = self.ending(Regex::word(first))?;
        let next = |state: &State, symbol| {
            let (state, waiting) = state.as_ref()?;
            let state = ending.next(*state, symbol)?;
            let read = waiting.iter().map(|&read| (then[read] == symbol).then_some(read + 1));
            let mut waiting: BTreeSet<usize> = read.collect::<Option<_>>()?;
            waiting.remove(&then.len());
            waiting.extend(ending.is_final(state).then_some(0));
            Some((state, waiting))
        };
        let is_final = |state: &State| state.as_ref().is_some_and(|(_, it)| it.is_empty());
        let start = Some((ending.start(), BTreeSet::new()));
        Dfa::explore(self.alphabet, start, next, is_final, self.limits)
    }

    /// The state holds each measure's counter and, for a count, how much of its word has been read.
    fn counting(&self, atom: &Condition) -> Result<Dfa, Error> {
        let counters = Counters::deciding(atom, self.bounds)?;
        counters.check(self.limits)?;
        let mut trackers = Vec::new();
        for (measure, &counter) in &counters.0 {
            let finder = match measure {
                Measure::Count(word) => self.ending(Regex::word(word))?,
                _ => self.constant(true)?,
            };
            trackers.push((measure, counter, finder));
        }
        type State = Box<[(StateId, u32)]>;
        let next = |state: &State, symbol: char| {
            let moved =
                trackers.iter().zip(state).map(|((measure, counter, finder), &(at, value))| {
                    let (at, value) = (finder.next(at, symbol).unwrap_or(at), i128::from(value));
                    let value = match measure {
                        Measure::Value(base) => {
                            value * i128::from(*base)
                                + i128::from(symbol.to_digit(*base).unwrap_or(0))
                        }
                        _ => value + i128::from(finder.is_final(at)),
                    };
                    (at, counter.reduce(value) as u32)
                });
            moved.collect()
        };
        let is_final = |state: &State| {
            atom.holds_for(&|measure| {
                let slot = trackers.iter().position(|(tracked, ..)| *tracked == measure);
                slot.map_or(0, |slot| state[slot].1.into())
            })
        };
        let start = trackers.iter().map(|(.., finder)| (finder.start(), 0)).collect();
        // A state of many counters is as large as several ordinary ones.
        let limits =
            self.limits.at_most(self.limits.max_states() / trackers.len().div_ceil(8).max(1));
        Dfa::explore(self.alphabet, start, next, is_final, &limits)
    }
}
