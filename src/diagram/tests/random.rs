//! Random automata of every kind, in random room, traced back from their characters.

use proptest::{
    collection::{btree_map, vec},
    prelude::*,
    sample::{select, subsequence},
};

use super::*;
use crate::language::{Language, testing};

/// Names and labels that are long, wide, or look like a part of the picture.
const NAMES: [&str; 20] = [
    "A",
    "q0",
    "q10",
    "∅",
    "{q0,q1}",
    "{q0,q1,q2}",
    "{2,3,4,6,9,10,11,12,13,14,15,16,17}",
    "[a,e]",
    "(p,q)",
    "q0'",
    "even",
    "V",
    "<S>",
    "偶数",
    "[1]",
    "not yet",
    "a-b",
    "#",
    "|",
    "\"",
];
const LABELS: [&str; 26] = [
    "a",
    "b",
    "ε",
    "∅",
    "0-9",
    "ε,+,-",
    ".",
    "|",
    "-",
    "+",
    "v",
    "<,>",
    "a^+",
    "'",
    "\"",
    "(",
    ")",
    "#",
    "é,日",
    "[2]",
    "c+ab",
    "(a+b)*",
    "(a+b)(c+d)",
    "1+01*0",
    "(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*",
    "",
];

pub(super) fn options() -> impl Strategy<Value = Options> {
    let rooms = vec![(80, None), (44, Some(11)), (78, Some(13)), (70, Some(28)), (20, Some(5))];
    (select(rooms), any::<bool>())
        .prop_map(|((width, height), ascii)| Options { ascii, ..room(width, height) })
}

fn awkward_graphs() -> impl Strategy<Value = Graph> {
    subsequence(NAMES.to_vec(), 1..=5).prop_shuffle().prop_flat_map(|names| {
        let count = names.len();
        let edges = btree_map(
            (0..count, 0..count),
            select(LABELS.to_vec()),
            0..=(2 * count).min(count * count),
        );
        (edges, vec(any::<bool>(), count)).prop_map(move |(edges, finals)| {
            let edges: Vec<_> = edges.into_iter().map(|((a, b), label)| (a, b, label)).collect();
            let mut graph = graph(&names, &edges);
            graph
                .nodes
                .iter_mut()
                .zip(finals)
                .for_each(|(node, is_final)| node.is_final = is_final);
            graph
        })
    })
}

proptest! {
    #![proptest_config(testing::config(100))]

    #[test]
    fn a_dfa_reads_back(dfa in testing::dfas("ab", 6), options in options()) {
        traced(&Graph::from(&dfa.to_nfa()), &options);
    }

    #[test]
    fn an_nfa_reads_back(nfa in testing::nfas("01", 5), options in options()) {
        traced(&Graph::from(&nfa), &options);
    }

    #[test]
    fn a_thompson_nfa_reads_back_and_has_no_crossing(
        regex in testing::regexes("av-("),
        options in options(),
    ) {
        let graph = Language::from(regex).graph(&Limits::default()).unwrap();
        prop_assert_eq!(traced(&graph, &options).1.crossings, 0);
    }

    #[test]
    fn awkward_names_and_labels_read_back(graph in awkward_graphs(), options in options()) {
        traced(&graph, &options);
    }
}

proptest! {
    #![proptest_config(testing::config(24))]

    #[test]
    fn eight_states_over_two_symbols_fit_eighty_columns(
        nfa in testing::nfas("ab", 8),
        ascii in any::<bool>(),
    ) {
        let (drawing, _) = traced(&Graph::from(&nfa), &Options { ascii, ..room(80, None) });
        prop_assert!(size(&drawing).0 <= 80, "{}", drawing);
    }

    #[test]
    fn four_states_fit_the_smallest_pane(dfa in testing::dfas("ab", 4)) {
        let (drawing, _) = traced(&Graph::from(&dfa.to_nfa()), &room(44, Some(11)));
        let (width, height) = size(&drawing);
        prop_assert!(width <= 44 && height <= 11, "{}", drawing);
    }
}
