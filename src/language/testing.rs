//! Seeded generators, and brute-force definitions to hold the algorithms against.

use std::collections::BTreeSet;

use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

use super::{Alphabet, Dfa, Nfa, NfaBuilder, Regex, StateId, dfa::bits};

pub(crate) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1958),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Expressions with every operator.
pub(crate) fn regexes(symbols: &str) -> impl Strategy<Value = Regex> + use<> {
    let leaf = prop_oneof![
        1 => Just(Regex::Empty),
        2 => Just(Regex::Epsilon),
        14 => select(symbols.chars().collect::<Vec<_>>()).prop_map(Regex::Symbol),
    ];
    leaf.prop_recursive(4, 16, 3, |inner| {
        prop_oneof![
            4 => vec(inner.clone(), 2..=3).prop_map(Regex::Union),
            5 => vec(inner.clone(), 2..=3).prop_map(Regex::Concat),
            4 => inner.clone().prop_map(Regex::star),
            1 => inner.clone().prop_map(|inner| Regex::Plus(Box::new(inner))),
            1 => inner.clone().prop_map(|inner| Regex::Optional(Box::new(inner))),
            1 => (inner, 0..3u32).prop_map(|(inner, count)| Regex::Power(Box::new(inner), count)),
        ]
    })
}

/// Complete DFAs of 1 to `most` states, which may be unreachable or equivalent.
pub(crate) fn dfas(symbols: &str, most: usize) -> impl Strategy<Value = Dfa> + use<> {
    let alphabet = Alphabet::from(symbols);
    (1..=most).prop_flat_map(move |count| {
        let alphabet = alphabet.clone();
        let state = (0..count).prop_map(StateId::new);
        (state.clone(), vec(any::<bool>(), count), vec(state, count * alphabet.len())).prop_map(
            move |(start, finals, delta)| {
                Dfa::new(alphabet.clone(), start, bits(finals.into_iter()), delta)
            },
        )
    })
}

/// NFAs of 1 to `most` states, some with ε-moves.
pub(crate) fn nfas(symbols: &str, most: usize) -> impl Strategy<Value = Nfa> + use<> {
    let alphabet = Alphabet::from(symbols);
    (1..=most).prop_flat_map(move |count| {
        let alphabet = alphabet.clone();
        let state = (0..count).prop_map(StateId::new);
        let label = proptest::option::weighted(0.85, select(alphabet.symbols().to_vec()));
        let moves =
            vec((state.clone(), label, state.clone()), count..=count * (alphabet.len() + 1));
        (state, vec(any::<bool>(), count), moves).prop_map(move |(start, finals, moves)| {
            let mut nfa = NfaBuilder::new(alphabet.clone());
            for is_final in finals {
                let state = nfa.add_unnamed_state();
                nfa.set_final(state, is_final);
            }
            nfa.set_start(start);
            moves.into_iter().for_each(|(from, label, to)| nfa.add_move(from, label, to));
            nfa.build()
        })
    })
}

/// `(a+b)*a(a+b)^n`, whose minimal DFA has 2^(n+1) states.
pub(crate) fn nth_from_end(n: u32) -> Nfa {
    let any = Regex::union("ab".chars().map(Regex::Symbol));
    let regex =
        Regex::concat([any.clone().star(), Regex::Symbol('a'), Regex::Power(Box::new(any), n)]);
    regex.compile(&Alphabet::default()).unwrap()
}

/// Membership straight from the definition of each operator, with no automaton.
pub(crate) fn matches(regex: &Regex, word: &[char]) -> bool {
    ends(regex, word, BTreeSet::from([0])).contains(&word.len())
}

/// Where in `word` a match can end that begins at one of `starts`.
fn ends(regex: &Regex, word: &[char], starts: BTreeSet<usize>) -> BTreeSet<usize> {
    let repeat = |inner, mut reached: BTreeSet<usize>| {
        for _ in 0..word.len() {
            reached.extend(ends(inner, word, reached.clone()));
        }
        reached
    };
    match regex {
        Regex::Empty => BTreeSet::new(),
        Regex::Epsilon => starts,
        Regex::Symbol(symbol) => {
            starts.into_iter().filter(|&at| word.get(at) == Some(symbol)).map(|at| at + 1).collect()
        }
        Regex::Union(terms) => {
            terms.iter().flat_map(|term| ends(term, word, starts.clone())).collect()
        }
        Regex::Concat(factors) => factors.iter().fold(starts, |at, factor| ends(factor, word, at)),
        Regex::Star(inner) => repeat(inner, starts),
        Regex::Plus(inner) => repeat(inner, ends(inner, word, starts)),
        Regex::Optional(inner) => &starts | &ends(inner, word, starts.clone()),
        Regex::Power(inner, count) => (0..*count).fold(starts, |at, _| ends(inner, word, at)),
    }
}

/// For each state, which words shorter than the state count it accepts: enough to tell any two apart.
pub(crate) fn futures(dfa: &Dfa) -> Vec<Vec<bool>> {
    let words: Vec<_> = dfa.alphabet().words_up_to(dfa.state_count() - 1).collect();
    let future =
        |state| words.iter().map(|word| dfa.is_final(dfa.run(state, word).unwrap())).collect();
    dfa.states().map(future).collect()
}
