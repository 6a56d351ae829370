//! The silent simplifier: bottom up, every reduction, and each rearrangement that pays.
//!
//! Its work is counted, not timed, so a large expression is only simplified less, and always alike.

use rustc_hash::FxHashMap;

use super::laws::{rearrangements, reductions, redundancies};
use crate::language::Regex;

/// In a longer expression only the parts are simplified.
const LONGEST: usize = 240;
/// In characters of the subexpressions looked at.
const WORK: usize = 400_000;

/// Remembers its results, which pays where expressions are built from one another.
pub(crate) struct Simplifier {
    /// By the expression, and whether it stands as a factor, where a union costs two brackets.
    known: [FxHashMap<Regex, Regex>; 2],
    work_left: usize,
}

impl Default for Simplifier {
    fn default() -> Self {
        Self { known: Default::default(), work_left: WORK }
    }
}

impl Regex {
    /// An expression for the same words that is no longer, and mostly as a teacher would write it.
    pub(crate) fn simplified(&self) -> Self {
        let simple = Simplifier::default().settle(self, false);
        if simple.length() <= self.length() { simple } else { self.clone() }
    }
}

impl Simplifier {
    /// As [`Regex::simplified`], for an expression made of parts that are simple already.
    /// Its terms are put in order too.
    pub(crate) fn joined(&mut self, regex: Regex) -> Regex {
        if self.work_left == 0 || regex.length() > LONGEST {
            regex
        } else {
            self.settle(&regex, false).sorted()
        }
    }

    fn settle(&mut self, regex: &Regex, is_factor: bool) -> Regex {
        if regex.children().is_empty() || self.work_left == 0 {
            return regex.flattened();
        }
        if regex.length() > LONGEST {
            return match self.settle_parts(regex) {
                whole if whole.length() <= LONGEST => self.settle(&whole, is_factor),
                Regex::Union(terms) => {
                    Regex::sum(terms.into_iter().collect::<indexmap::IndexSet<_>>())
                }
                Regex::Concat(factors) => Regex::product(factors),
                whole => whole,
            };
        }
        let context = usize::from(is_factor && matches!(regex, Regex::Union(_)));
        if let Some(known) = self.known[context].get(regex) {
            return known.clone();
        }
        let cost = if context == 1 { Regex::length_as_factor } else { Regex::length };
        let mut best = self.reduce(regex);
        while self.work_left > 0 {
            let tried = rearrangements(&best).into_iter().map(|(_, other)| self.reduce(&other));
            match tried.min_by_key(cost) {
                Some(other) if cost(&other) < cost(&best) => best = other,
                _ => break,
            }
        }
        self.known[context].insert(regex.clone(), best.clone());
        self.known[context].insert(best.clone(), best.clone());
        best
    }

    fn settle_parts(&mut self, regex: &Regex) -> Regex {
        let are_factors = matches!(regex, Regex::Concat(_));
        regex.map(|part| self.settle(part, are_factors))
    }

    fn reduce(&mut self, regex: &Regex) -> Regex {
        let mut current = self.settle_parts(regex);
        while self.work_left > 0 {
            let work = current.length() * (1 + current.children().len() / 4);
            self.work_left = self.work_left.saturating_sub(work);
            let by_form = reductions(&current).into_iter().next();
            let Some((_, next)) = by_form.or_else(|| redundancies(&current).next()) else { break };
            current = self.settle_parts(&next);
        }
        current
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::{
        language::{Alphabet, Language, Limits, Regex, testing},
        notation::{Options, read_expression},
    };

    proptest! {
        #![proptest_config(testing::config(400))]

        #[test]
        fn simplifying_keeps_the_language(regex in testing::regexes("ab")) {
            let simple = regex.simplified();
            prop_assert!(simple.length() <= regex.length());
            for word in Alphabet::from("ab").words_up_to(2) {
                prop_assert_eq!(testing::matches(&simple, &word), testing::matches(&regex, &word));
            }
            let found = Language::from(simple).compare(&regex.into(), &Limits::default());
            prop_assert!(found.unwrap().is_equivalent());
        }
    }

    #[test]
    fn the_results_are_those_of_a_teacher() {
        for (given, wanted) in [
            ("0*(11*+ε)", "0*1*"),
            ("0*+0*11*", "0*1*"),
            ("(ε+1)+(ε+1)(ε+1)*(ε+1)", "1*"),
            ("0+(ε+1)(ε+1)*0", "1*0"),
            ("1*0+1*0(ε+0+1)*(ε+0+1)", "1*0(0+1)*"),
            ("(1+00*1)+(1+00*1)(0+10*1)*(0+10*1)", "0*1(0+10*1)*"),
            ("ε+1*(011)*(1*(011)*)*", "(1+011)*"),
            ("(1+00*1)*00*", "(0+1)*0"),
            ("ε+a(ba)*b", "(ab)*"),
            ("(a+ba*)*", "(a+b)*"),
            ("∅*+a∅", "ε"),
            ("(a+b)^10", "(a+b)^10"),
        ] {
            let read = |text| read_expression(text, &Options::default()).unwrap().0;
            assert_eq!(read(given).simplified(), read(wanted), "{given}");
        }
    }

    #[test]
    fn a_long_union_still_loses_its_repeats() {
        let terms = std::iter::repeat_n([Regex::word(&['a', 'b']), Regex::Empty], 500).flatten();
        assert_eq!(Regex::union(terms).simplified(), Regex::word(&['a', 'b']));
    }
}
