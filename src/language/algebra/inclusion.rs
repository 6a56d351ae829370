//! A quick test that one small expression holds every word of another.
//!
//! Each becomes Glushkov's automaton, whose states are the places of its symbols, so that a set of
//! states is one machine word. A yes is a proof; a no may only mean that the test gave up.

use rustc_hash::FxHashSet;

use crate::language::Regex;

/// A set of places.
type Places = u128;

const MOST_PAIRS: usize = 300;

pub(super) fn includes(outer: &Regex, inner: &Regex) -> bool {
    if inner.is_nullable() && !outer.is_nullable() {
        return false;
    }
    let (mut small, mut large) = (Glushkov::default(), Glushkov::default());
    let (Some(inner), Some(outer)) = (small.add(inner), large.add(outer)) else { return false };
    let mut seen = FxHashSet::default();
    let mut stack = vec![(inner.first, outer.first)];
    while let Some((next_small, next_large)) = stack.pop() {
        for &(symbol, places) in &small.symbols {
            let (here, there) = (next_small & places, next_large & large.places_of(symbol));
            if here == 0 {
                continue;
            }
            if there == 0 || (here & inner.last != 0 && there & outer.last == 0) {
                return false;
            }
            let pair = (small.after(here), large.after(there));
            if seen.insert(pair) {
                stack.push(pair);
            }
        }
        if seen.len() > MOST_PAIRS {
            return false;
        }
    }
    true
}

#[derive(Default)]
struct Glushkov {
    symbols: Vec<(char, Places)>,
    /// For each place, those that may come next.
    follow: Vec<Places>,
}

/// Where the words of a subexpression begin and end.
#[derive(Clone, Copy)]
struct Ends {
    nullable: bool,
    first: Places,
    last: Places,
}

impl Glushkov {
    fn places_of(&self, symbol: char) -> Places {
        self.symbols.iter().find(|entry| entry.0 == symbol).map_or(0, |entry| entry.1)
    }

    fn after(&self, places: Places) -> Places {
        members(places).fold(0, |all, place| all | self.follow[place])
    }

    fn link(&mut self, from: Places, to: Places) {
        members(from).for_each(|place| self.follow[place] |= to);
    }

    /// `None` if there are too many places.
    fn add(&mut self, regex: &Regex) -> Option<Ends> {
        let mut whole = Ends { nullable: false, first: 0, last: 0 };
        match regex {
            Regex::Empty => {}
            Regex::Epsilon => whole.nullable = true,
            Regex::Symbol(symbol) => {
                let place = Places::checked_shl(1, self.follow.len() as u32)?;
                self.follow.push(0);
                match self.symbols.iter_mut().find(|entry| entry.0 == *symbol) {
                    Some(entry) => entry.1 |= place,
                    None => self.symbols.push((*symbol, place)),
                }
                (whole.first, whole.last) = (place, place);
            }
            Regex::Union(terms) => {
                for term in terms {
                    let part = self.add(term)?;
                    whole.nullable |= part.nullable;
                    whole.first |= part.first;
                    whole.last |= part.last;
                }
            }
            Regex::Concat(factors) => whole = self.chain(factors.iter())?,
            Regex::Power(..) if regex.size() > 4 * Places::BITS as usize => return None,
            Regex::Power(inner, count) => {
                whole = self.chain(std::iter::repeat_n(&**inner, *count as usize))?;
            }
            Regex::Star(inner) | Regex::Plus(inner) | Regex::Optional(inner) => {
                whole = self.add(inner)?;
                whole.nullable |= !matches!(regex, Regex::Plus(_));
                if !matches!(regex, Regex::Optional(_)) {
                    self.link(whole.last, whole.first);
                }
            }
        }
        Some(whole)
    }

    fn chain<'a>(&mut self, factors: impl Iterator<Item = &'a Regex>) -> Option<Ends> {
        let mut whole = Ends { nullable: true, first: 0, last: 0 };
        for factor in factors {
            let part = self.add(factor)?;
            self.link(whole.last, part.first);
            whole = Ends {
                nullable: whole.nullable && part.nullable,
                first: whole.first | if whole.nullable { part.first } else { 0 },
                last: part.last | if part.nullable { whole.last } else { 0 },
            };
        }
        Some(whole)
    }
}

fn members(mut places: Places) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (places != 0).then(|| places.trailing_zeros() as usize)?;
        places &= places - 1;
        Some(lowest)
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::language::{Language, Limits, testing};

    proptest! {
        #![proptest_config(testing::config(256))]

        #[test]
        fn it_agrees_with_the_checker(outer in testing::regexes("ab"), inner in testing::regexes("ab")) {
            let found = Language::from(inner.clone()).compare(&outer.clone().into(), &Limits::default());
            let holds = found.unwrap().only_left.is_none();
            // A place that ∅ cuts off from the end makes the test give up.
            if includes(&outer, &inner) || inner.nodes().all(|node| *node != Regex::Empty) {
                prop_assert_eq!(includes(&outer, &inner), holds);
            }
        }
    }
}
