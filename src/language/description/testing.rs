//! Seeded descriptions, and the tests that hold compiling and evaluating against each other.

use std::collections::BTreeSet;

use proptest::{collection::vec, prelude::*, sample::select};

use super::{Condition, Description, Measure, Number, Operation, Piece, Relation};
use crate::language::{Alphabet, Error, Limit, Limits, Regex, Word, testing};

pub(crate) fn words(lengths: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Word> {
    vec(select(&['0', '1'][..]), lengths).prop_map(Word::from_iter)
}

fn relations() -> impl Strategy<Value = Relation> {
    use Relation::*;
    select(&[Equal, NotEqual, Less, AtMost, Greater, AtLeast][..])
}

fn comparisons(measures: BoxedStrategy<Measure>) -> impl Strategy<Value = Condition> {
    let plain = measures.prop_map(Number::Of);
    let constants = (0..5i64).prop_map(Number::Constant);
    let operations = select(&[Operation::Plus, Operation::Minus, Operation::Times][..]);
    let operand = prop_oneof![plain.clone(), constants.clone()];
    let sums = prop_oneof![
        3 => plain.clone(),
        1 => (operand, operations, plain).prop_map(|(left, it, right)| left.with(it, right)),
    ];
    let remainders = (sums.clone(), 1..5i64).prop_map(|(sum, modulus)| sum.modulo(modulus));
    let numbers = prop_oneof![3 => sums.clone(), 2 => remainders.clone()];
    prop_oneof![
        12 => (numbers.clone(), relations(), constants).prop_map(|(l, r, c)| Condition::Compare(l, r, c)),
        2 => (remainders, relations(), numbers).prop_map(|(l, r, n)| Condition::Compare(l, r, n)),
        2 => (sums.clone(), relations(), sums).prop_map(|(l, r, n)| Condition::Compare(l, r, n)),
    ]
}

fn joined(atoms: impl Strategy<Value = Condition> + 'static) -> impl Strategy<Value = Condition> {
    atoms.prop_recursive(3, 6, 3, |inner| {
        let pairs = (inner.clone().prop_map(Box::new), inner.clone().prop_map(Box::new));
        prop_oneof![
            2 => inner.clone().prop_map(Condition::negated),
            4 => vec(inner.clone(), 2..=3).prop_map(Condition::all),
            2 => vec(inner, 2..=3).prop_map(Condition::any),
            1 => pairs.clone().prop_map(|(left, right)| Condition::Xor(left, right)),
            1 => pairs.prop_map(|(left, right)| Condition::Implies(left, right)),
        ]
    })
}

fn conditions() -> impl Strategy<Value = Condition> {
    let measures =
        prop_oneof![1 => Just(Measure::Length), 2 => words(1..=3).prop_map(Measure::Count)];
    let values =
        (2..4u32, 0..6i64, relations(), 0..6i64).prop_map(|(base, modulus, relation, to)| {
            let value = Number::Of(Measure::Value(base));
            Condition::compare(
                if modulus > 0 { value.modulo(modulus) } else { value },
                relation,
                to,
            )
        });
    let places =
        select(&[Condition::Starts, Condition::Ends, Condition::Contains, Condition::Matches][..]);
    let regexes = prop_oneof![words(1..=3).prop_map(|it| Regex::word(&it)), testing::regexes("01")];
    joined(prop_oneof![
        16 => comparisons(measures.boxed()),
        3 => values,
        8 => (places, regexes).prop_map(|(place, regex)| place(regex)),
        3 => (select(&[-3, -2, -1, 1, 2, 3][..]), words(1..=1)).prop_map(|(at, it)| Condition::At(at, it[0])),
        3 => (words(1..=2), words(1..=3)).prop_map(|(x, y)| Condition::Followed(x, y)),
        3 => (words(1..=2), words(1..=3)).prop_map(|(x, y)| Condition::Preceded(x, y)),
        1 => Just(Condition::Palindrome),
        1 => Just(Condition::Prime(Measure::Length.into())),
    ])
}

fn patterns() -> impl Strategy<Value = Description> {
    let variables =
        select(&['n', 'm', 'k'][..]).prop_map(|name| Number::Of(Measure::Variable(name)));
    let small = (1..4i64).prop_map(Number::Constant);
    let operations = select(&[Operation::Plus, Operation::Minus][..]);
    let exponents = prop_oneof![
        6 => variables.clone(),
        1 => small.clone(),
        1 => variables.clone().prop_map(|n| n.with(Operation::Power, Number::Constant(2))),
        1 => variables.clone().prop_map(|n| Number::Constant(2).with(Operation::Power, n)),
        2 => (small.clone(), variables.clone()).prop_map(|(k, n)| k.with(Operation::Times, n)),
        3 => (variables.clone(), operations, prop_oneof![small, variables]).prop_map(|(n, it, k)| n.with(it, k)),
    ];
    let part = |(name, reversed)| Piece::Part { name, alphabet: "01".into(), reversed };
    let pieces = prop_oneof![
        4 => (words(1..=2), exponents).prop_map(|(unit, exponent)| Piece::Repeat(unit, exponent)),
        1 => (select(&['x', 'y'][..]), any::<bool>()).prop_map(part),
    ];
    let bare = |pieces| Description::Pattern { pieces, condition: Condition::all([]) };
    let searchable = |it: &Description| !it.variables().is_empty() && it.loose_variable().is_none();
    vec(pieces, 2..=3).prop_map(bare).prop_filter("loose", searchable).prop_flat_map(|bare| {
        let atoms = comparisons(select(bare.variables()).boxed());
        vec(joined(atoms), 0..=2).prop_map(move |parts| {
            let Description::Pattern { pieces, .. } = bare.clone() else { unreachable!() };
            Description::Pattern { pieces, condition: Condition::all(parts) }
        })
    })
}

/// Descriptions over {0, 1}, of both forms; some tie unbounded counts.
pub(crate) fn descriptions() -> impl Strategy<Value = Description> {
    let over_bits = |condition| Description::Words { alphabet: "01".into(), condition };
    prop_oneof![conditions().prop_map(over_bits), patterns()]
}

/// The words of a pattern up to `longest`, by trying every value of every variable.
fn spelled(description: &Description, longest: usize) -> BTreeSet<Word> {
    let Description::Pattern { pieces, condition } = description else { unreachable!() };
    let variables = description.variables();
    let mut choices: Vec<Vec<Word>> = vec![Vec::new()];
    for variable in &variables {
        // A number is chosen as a word of that length.
        let options: Vec<Word> = match variable {
            Measure::PartLength(_) => Alphabet::from("01").words_up_to(longest).collect(),
            _ => Alphabet::from("0").words_up_to(longest + 3).collect(),
        };
        let extend =
            |choice: &Vec<Word>, it: &Word| [&choice[..], std::slice::from_ref(it)].concat();
        choices =
            choices.iter().flat_map(|c| options.iter().map(move |it| extend(c, it))).collect();
    }
    let spell = |choice: &Vec<Word>| {
        let chosen =
            |it: &Measure| &choice[variables.iter().position(|other| other == it).unwrap()];
        let value_of = |it: &Measure| chosen(it).len() as i128;
        let mut word = Word::default();
        for piece in pieces {
            word = match piece {
                Piece::Repeat(unit, exponent) => {
                    let count = usize::try_from(exponent.evaluate(&value_of)).ok()?;
                    word.then(&unit.repeat(count.min(longest + 1)))
                }
                Piece::Part { name, reversed, .. } => {
                    let part = chosen(&Measure::PartLength(*name));
                    word.then(&if *reversed { part.reversed() } else { part.clone() })
                }
            };
        }
        (word.len() <= longest && condition.holds_for(&value_of)).then_some(word)
    };
    choices.iter().filter_map(spell).collect()
}

proptest! {
    #![proptest_config(testing::config(160))]

    #[test]
    fn the_automaton_accepts_what_evaluation_does(description in descriptions(), long in vec(words(8..=20), 4)) {
        match description.compile(&"012".into(), &Limits::default()) {
            Ok(dfa) => {
                let others = long.into_iter().chain(dfa.first_words(8)).chain(["2".into(), "012".into()]);
                for word in Alphabet::from("01").words_up_to(5).chain(others) {
                    prop_assert_eq!(dfa.accepts(&word), description.accepts(&word), "{}", word);
                }
            }
            Err(error) => prop_assert_eq!(error, Error::Unbounded),
        }
    }

    #[test]
    fn the_search_finds_the_words_that_a_pattern_spells(description in patterns()) {
        let alphabet = Alphabet::from("01");
        let found: BTreeSet<Word> = alphabet.words_up_to(4).filter(|it| description.accepts(it)).collect();
        prop_assert_eq!(found, spelled(&description, 4));
    }

    #[test]
    fn matching_agrees_with_the_definition(regex in testing::regexes("01"), word in words(0..=5)) {
        let matches = |from, to| testing::matches(&regex, &word[from..to]);
        let holds = |place: fn(Regex) -> Condition| place(regex.clone()).holds_of(&word);
        let end = word.len();
        prop_assert_eq!(holds(Condition::Matches), matches(0, end));
        prop_assert_eq!(holds(Condition::Starts), (0..=end).any(|to| matches(0, to)));
        prop_assert_eq!(holds(Condition::Ends), (0..=end).any(|from| matches(from, end)));
        prop_assert_eq!(holds(Condition::Contains), (0..=end).any(|to| (0..=to).any(|from| matches(from, to))));
    }
}

#[test]
fn what_is_too_large_is_refused_before_it_is_built() {
    let huge = 999_999_999;
    for condition in [
        Condition::compare(Number::Of(Measure::Length).modulo(huge), Relation::Equal, 0),
        Condition::compare(Measure::Count("0".into()), Relation::AtLeast, huge),
        Condition::At(huge, '0'),
        Condition::At(-40, '0'),
    ] {
        let limits = Limits::default();
        let description = Description::Words { alphabet: "01".into(), condition };
        let refusal = description.compile(&Alphabet::default(), &limits).unwrap_err();
        assert_eq!(refusal, Limit::States(Limits::DEFAULT_MAX_STATES).into());
        assert!(limits.states_built() < 100);
    }
}

#[test]
fn the_remainder_of_a_long_value_is_exact() {
    let by_three = Condition::compare(Number::Of(Measure::Value(2)).modulo(3), Relation::Equal, 0);
    assert!(by_three.holds_of(&['1'; 400]));
    assert!(!by_three.holds_of(&['1'; 401]));
}
