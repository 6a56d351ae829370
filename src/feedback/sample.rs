//! Many short words side by side in one integer, so that one pass over a candidate runs them all.
//!
//! A word of n symbols takes n + 1 bits, one for each position in it. Reading a symbol keeps the
//! positions where that symbol comes next, and shifts them by one.

use super::case::Work;
use crate::language::{Alphabet, Regex, Word};

pub(super) type Positions = u128;

pub(super) struct Sample<'a> {
    alphabet: &'a Alphabet,
    /// For each symbol, the positions where it comes next.
    pub(super) before: Vec<Positions>,
    pub(super) starts: Positions,
    ends: Positions,
    /// The ends of the words that must be accepted.
    wanted: Positions,
    /// Each word, after its end.
    words: Vec<(Positions, Word)>,
}

impl<'a> Sample<'a> {
    pub(super) fn new(alphabet: &'a Alphabet) -> Self {
        let before = vec![0; alphabet.len()];
        Self { alphabet, before, starts: 0, ends: 0, wanted: 0, words: Vec::new() }
    }

    /// False if there is no room for the word.
    pub(super) fn add(&mut self, word: &Word, is_wanted: bool) -> bool {
        let free = self.ends.leading_zeros() as usize;
        if word.len() >= free {
            return false;
        }
        let first = Positions::BITS as usize - free;
        for (at, &symbol) in word.iter().enumerate() {
            if let Some(column) = self.alphabet.index(symbol) {
                self.before[column] |= 1 << (first + at);
            }
        }
        let end = 1 << (first + word.len());
        self.starts |= 1 << first;
        self.ends |= end;
        self.wanted |= if is_wanted { end } else { 0 };
        self.words.push((end, word.clone()));
        true
    }

    pub(super) fn step(&self, from: Positions, symbol: char) -> Positions {
        self.alphabet.index(symbol).map_or(0, |column| (from & self.before[column]) << 1)
    }

    /// The ends of the words that are missed, and of those wrongly accepted, by a candidate
    /// that accepts at `reached`.
    pub(super) fn errors(&self, reached: Positions) -> [Positions; 2] {
        [self.wanted & !reached, self.ends & !self.wanted & reached]
    }

    pub(super) fn words_ending(&self, ends: Positions) -> impl Iterator<Item = &Word> {
        self.words.iter().filter(move |(end, _)| end & ends != 0).map(|(_, word)| word)
    }

    /// Where a match of `regex` can end that begins in `from`; too little if the work runs out.
    /// `visit` is told of each symbol in `regex` that is tried, and from where.
    pub(super) fn ends(
        &self,
        regex: &Regex,
        from: Positions,
        work: &Work<'_>,
        visit: &mut dyn FnMut(&Regex, Positions),
    ) -> Positions {
        if from == 0 || !work.spend(1) {
            return 0;
        }
        let mut ends = |regex, from| self.ends(regex, from, work, visit);
        match regex {
            Regex::Empty => 0,
            Regex::Epsilon => from,
            Regex::Symbol(symbol) => {
                visit(regex, from);
                self.step(from, *symbol)
            }
            Regex::Union(terms) => terms.iter().fold(0, |all, term| all | ends(term, from)),
            Regex::Concat(factors) => factors.iter().fold(from, |at, factor| ends(factor, at)),
            Regex::Star(inner) => repeat(from, from, |at| ends(inner, at)),
            Regex::Plus(inner) => repeat(0, from, |at| ends(inner, at)),
            Regex::Optional(inner) => from | ends(inner, from),
            Regex::Power(inner, count) => power(from, *count, |at| ends(inner, at)),
        }
    }
}

/// `reached`, and all that one or more `step`s reach from `frontier`.
pub(super) fn repeat(
    mut reached: Positions,
    mut frontier: Positions,
    mut step: impl FnMut(Positions) -> Positions,
) -> Positions {
    while frontier != 0 {
        frontier = step(frontier) & !reached;
        reached |= frontier;
    }
    reached
}

/// Steps only move forwards, so the positions settle within a word's length.
pub(super) fn power(
    mut at: Positions,
    count: u32,
    mut step: impl FnMut(Positions) -> Positions,
) -> Positions {
    for _ in 0..count {
        let next = step(at);
        if std::mem::replace(&mut at, next) == next {
            break;
        }
    }
    at
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::language::{Limits, testing};

    proptest! {
        #![proptest_config(testing::config(96))]

        #[test]
        fn words_side_by_side_match_as_they_do_alone(regex in testing::regexes("ab")) {
            let (alphabet, limits) = (Alphabet::from("ab"), Limits::default());
            let mut sample = Sample::new(&alphabet);
            for word in alphabet.words() {
                if !sample.add(&word, testing::matches(&regex, &word)) {
                    break;
                }
            }
            let work = Work::new(usize::MAX, &limits);
            let reached = sample.ends(&regex, sample.starts, &work, &mut |_, _| {});
            prop_assert!(sample.words.len() > 25);
            prop_assert_eq!(sample.errors(reached), [0, 0]);
        }
    }
}
