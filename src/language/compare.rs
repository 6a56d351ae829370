//! Comparing two languages: for each direction, the first word in shortlex order that shows a difference.
//!
//! No one algorithm is always quick, so three take turns under a growing budget: the product of the
//! two subset constructions, and antichains forwards and backwards. All give the same words.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{
    Alphabet, Error, Limits, Nfa, StateId, Word,
    antichain::{Direction, first_difference},
    facts::WordTree,
    powerset::Powerset,
};

const FIRST_BUDGET: usize = 1_000;
const BUDGET_GROWTH: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Comparison {
    pub(crate) only_left: Option<Word>,
    pub(crate) only_right: Option<Word>,
}

impl Comparison {
    pub(crate) fn is_equivalent(&self) -> bool {
        self.only_left.is_none() && self.only_right.is_none()
    }
}

/// The automata may have different alphabets.
pub(crate) fn compare(left: &Nfa, right: &Nfa, limits: &Limits) -> Result<Comparison, Error> {
    let deterministic = left.is_deterministic() && right.is_deterministic();
    if deterministic && left.state_count().max(right.state_count()) > FIRST_BUDGET {
        // The product of equivalent minimal automata is no larger than either.
        let minimal = |nfa: &Nfa| Ok::<_, Error>(nfa.determinize(limits)?.minimize().to_nfa());
        return Comparer::new(&minimal(left)?, &minimal(right)?).run(limits, false);
    }
    Comparer::new(left, right).run(limits, !deterministic)
}

struct Comparer<'a> {
    sides: [&'a Nfa; 2],
    alphabet: Alphabet,
    /// For each side, once it is settled, the first word that only that side accepts.
    only: [Option<Option<Word>>; 2],
}

impl<'a> Comparer<'a> {
    fn new(left: &'a Nfa, right: &'a Nfa) -> Self {
        let alphabet = left.alphabet().union(right.alphabet());
        Self { sides: [left, right], alphabet, only: [None, None] }
    }

    fn run(mut self, limits: &Limits, use_antichains: bool) -> Result<Comparison, Error> {
        // A round costs the size of the automata just to begin.
        let size = self.sides[0].state_count() + self.sides[1].state_count();
        let mut budget = if use_antichains { FIRST_BUDGET.max(size) } else { usize::MAX };
        loop {
            let round = limits.at_most(budget);
            let outcome = self.product(&round);
            if use_antichains && outcome.is_err() {
                self.antichains(&round)?;
            }
            if let [Some(only_left), Some(only_right)] = self.only {
                return Ok(Comparison { only_left, only_right });
            }
            if budget >= limits.max_states() {
                outcome?;
            }
            limits.check_cancelled()?;
            budget = budget.saturating_mul(BUDGET_GROWTH);
        }
    }

    /// Settles both sides, unless it runs out of budget first.
    fn product(&mut self, limits: &Limits) -> Result<(), Error> {
        let mut subsets = self.sides.map(|nfa| Powerset::new(nfa, &self.alphabet, limits));
        let start = [
            subsets[0].closure([self.sides[0].start()])?,
            subsets[1].closure([self.sides[1].start()])?,
        ];
        let mut pairs: IndexSet<[StateId; 2], FxBuildHasher> = IndexSet::from_iter([start]);
        let mut tree = WordTree::new();
        let mut entry = 0;
        while let Some(&pair) = pairs.get_index(entry) {
            let accepts = [0, 1].map(|side| subsets[side].is_final(pair[side]));
            for side in [0, 1] {
                if accepts[side] && !accepts[1 - side] {
                    self.only[side].get_or_insert_with(|| Some(tree.word(entry)));
                }
            }
            if self.only.iter().all(Option::is_some) {
                return Ok(());
            }
            let may_differ =
                |side: usize| self.only[side].is_none() && !subsets[side].is_empty(pair[side]);
            if may_differ(0) || may_differ(1) {
                for (column, symbol) in self.alphabet.iter().enumerate() {
                    let next =
                        [subsets[0].step(pair[0], column)?, subsets[1].step(pair[1], column)?];
                    if pairs.insert(next) {
                        tree.push(entry, symbol);
                    }
                }
                limits.check_states(pairs.len())?;
                limits.check_cells(entry * self.alphabet.len())?;
            }
            entry += 1;
        }
        for only in &mut self.only {
            only.get_or_insert(None);
        }
        Ok(())
    }

    /// Settles whichever sides it can within the budget.
    fn antichains(&mut self, limits: &Limits) -> Result<(), Error> {
        for direction in [Direction::Forwards, Direction::Backwards] {
            for side in [0, 1] {
                if self.only[side].is_none() {
                    let sides = (self.sides[side], self.sides[1 - side]);
                    self.only[side] =
                        first_difference(sides, &self.alphabet, direction, limits).ok();
                }
            }
        }
        limits.check_cancelled()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::language::{Limit, Regex, testing};

    proptest! {
        #![proptest_config(testing::config(384))]

        #[test]
        fn the_words_are_those_of_brute_force(left in testing::nfas("ab", 5), right in testing::nfas("abc", 4)) {
            let found = compare(&left, &right, &Limits::default()).unwrap();
            let alphabet = Alphabet::from("abc");
            for (word, yes, no) in [(found.only_left, &left, &right), (found.only_right, &right, &left)] {
                let differs = |word: &Word| yes.accepts(word) && !no.accepts(word);
                prop_assert!(word.iter().all(differs));
                prop_assert_eq!(word.filter(|word| word.len() <= 4), alphabet.words_up_to(4).find(differs));
            }
        }

        #[test]
        fn every_algorithm_finds_the_same_word(left in testing::regexes("ab"), right in testing::nfas("ab", 6)) {
            let (limits, alphabet) = (Limits::default(), Alphabet::from("ab"));
            let left = left.compile(&alphabet).unwrap();
            let found = compare(&left, &right, &limits).unwrap();
            for (word, yes, no) in [(found.only_left, &left, &right), (found.only_right, &right, &left)] {
                let (a, b) = (yes.determinize(&limits).unwrap(), no.determinize(&limits).unwrap());
                prop_assert_eq!(&word, &a.product(&b, |a, b| a && !b, &limits).unwrap().shortest_word());
                for direction in [Direction::Forwards, Direction::Backwards] {
                    prop_assert_eq!(&word, &first_difference((yes, no), &alphabet, direction, &limits).unwrap());
                }
            }
        }
    }

    #[test]
    fn languages_with_a_billion_states_are_compared_in_a_small_budget() {
        let limits = Limits::new(100_000);
        let (left, right) = (testing::nth_from_end(30), testing::nth_from_end(31));
        assert!(compare(&left, &left, &limits).unwrap().is_equivalent());
        let found = compare(&left, &right, &limits).unwrap();
        assert_eq!(found.only_left.unwrap().text(), "a".repeat(31));
        assert_eq!(found.only_right.unwrap().text(), format!("ab{}", "a".repeat(30)));
    }

    #[test]
    fn a_comparison_past_the_budget_names_the_limit() {
        let cycle = |length| Regex::Power(Box::new(Regex::Symbol('a')), length).star();
        let compile = |length| cycle(length).compile(&Alphabet::default()).unwrap();
        let outcome = compare(&compile(400), &compile(401), &Limits::new(100));
        assert_eq!(outcome, Err(Limit::States(100).into()));
    }
}
