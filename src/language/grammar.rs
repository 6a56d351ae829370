//! Regular grammars, right-linear or left-linear.

use super::{Alphabet, Nfa, NfaBuilder, StateId, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Linearity {
    /// `A -> wB`
    Right,
    /// `A -> Bw`
    Left,
}

/// `left -> terminals`, with `variable` on the side that the grammar's linearity gives.
/// Variables are indices into [`Grammar::variables`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Rule {
    pub(crate) left: usize,
    pub(crate) terminals: Word,
    pub(crate) variable: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Grammar {
    pub(crate) linearity: Linearity,
    /// Never empty; the first is the start.
    pub(crate) variables: Vec<String>,
    pub(crate) rules: Vec<Rule>,
}

impl Grammar {
    /// The terminals that occur.
    pub(crate) fn alphabet(&self) -> Alphabet {
        self.rules.iter().flat_map(|rule| rule.terminals.iter().copied()).collect()
    }

    /// A state for each variable, in order; then one where the rules without a variable end
    /// (right-linear) or begin (left-linear); then the states inside rules of several terminals.
    pub(crate) fn to_nfa(&self, alphabet: &Alphabet) -> Nfa {
        let mut nfa = NfaBuilder::new(alphabet.clone());
        for variable in &self.variables {
            nfa.add_state(variable);
        }
        let taken: rustc_hash::FxHashSet<&str> =
            self.variables.iter().map(String::as_str).collect();
        let fresh = |mut name: String| {
            while taken.contains(name.as_str()) {
                name.push('\'');
            }
            name
        };
        let (start, is_right) = (StateId::default(), self.linearity == Linearity::Right);
        let outer = nfa.add_state(&fresh(if is_right { "f" } else { "s" }.to_owned()));
        nfa.set_start(if is_right { start } else { outer });
        nfa.set_final(if is_right { outer } else { start }, true);
        for rule in &self.rules {
            let (left, other) =
                (StateId::new(rule.left), rule.variable.map_or(outer, StateId::new));
            let (mut from, to) = if is_right { (left, other) } else { (other, left) };
            let (last, before) = match rule.terminals.split_last() {
                Some((&last, before)) => (Some(last), before),
                None => (None, &[][..]),
            };
            for &symbol in before {
                let inner =
                    nfa.add_state(&fresh(format!("t{}", nfa.state_count() - outer.index())));
                nfa.add_move(from, Some(symbol), inner);
                from = inner;
            }
            nfa.add_move(from, last, to);
        }
        nfa.build()
    }
}
