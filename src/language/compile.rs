//! An expression's NFA for the checker, with far fewer states than Thompson's.
//!
//! Each subexpression is laid between two given states. It adds no move into the first and none
//! out of the second, so the terms of a union can share both.

use super::{Alphabet, Error, Nfa, NfaBuilder, Regex, StateId};

impl Regex {
    /// An NFA over `alphabet` and the symbols that occur.
    pub(crate) fn compile(&self, alphabet: &Alphabet) -> Result<Nfa, Error> {
        self.check_size()?;
        let mut compiler = Compiler(NfaBuilder::new(alphabet.union(&self.alphabet())));
        let (start, end) = (compiler.state(), compiler.state());
        compiler.0.set_final(end, true);
        compiler.lay(self, start, end);
        Ok(compiler.0.build())
    }
}

struct Compiler(NfaBuilder);

impl Compiler {
    fn state(&mut self) -> StateId {
        self.0.add_unnamed_state()
    }

    fn lay(&mut self, regex: &Regex, from: StateId, to: StateId) {
        match regex {
            Regex::Empty => {}
            Regex::Epsilon => self.0.add_move(from, None, to),
            Regex::Symbol(symbol) => self.0.add_move(from, Some(*symbol), to),
            Regex::Union(terms) => terms.iter().for_each(|term| self.lay(term, from, to)),
            Regex::Concat(factors) => self.chain(factors.iter(), from, to),
            Regex::Power(inner, count) => {
                self.chain(std::iter::repeat_n(&**inner, *count as usize), from, to);
            }
            Regex::Optional(inner) => {
                self.0.add_move(from, None, to);
                self.lay(inner, from, to);
            }
            Regex::Star(inner) => {
                let hub = self.state();
                self.0.add_move(from, None, hub);
                self.lay(inner, hub, hub);
                self.0.add_move(hub, None, to);
            }
            Regex::Plus(inner) => {
                let (before, after) = (self.state(), self.state());
                self.0.add_move(from, None, before);
                self.lay(inner, before, after);
                self.0.add_move(after, None, before);
                self.0.add_move(after, None, to);
            }
        }
    }

    fn chain<'a>(
        &mut self,
        mut factors: impl ExactSizeIterator<Item = &'a Regex>,
        mut from: StateId,
        to: StateId,
    ) {
        if factors.len() == 0 {
            self.0.add_move(from, None, to);
        }
        while let Some(factor) = factors.next() {
            let next = if factors.len() == 0 { to } else { self.state() };
            self.lay(factor, from, next);
            from = next;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::language::{Alphabet, testing};

    proptest! {
        #![proptest_config(testing::config(256))]

        #[test]
        fn the_nfa_accepts_what_the_definition_matches(regex in testing::regexes("ab")) {
            let alphabet = Alphabet::from("ab");
            let nfa = regex.compile(&alphabet).unwrap();
            prop_assert_eq!(regex.is_nullable(), testing::matches(&regex, &[]));
            for word in alphabet.words_up_to(5) {
                prop_assert_eq!(nfa.accepts(&word), testing::matches(&regex, &word), "{}", word);
            }
        }
    }
}
