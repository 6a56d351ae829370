//! Snapshots of the course's automata and expressions, and of the awkward kinds.

use super::*;
use crate::method::{MethodName, Problem};

/// Each picture under its title, once it has been traced.
fn gallery<T: AsRef<str>>(
    graphs: impl IntoIterator<Item = (T, Graph)>,
    options: &Options,
) -> String {
    let picture =
        |(title, graph): (T, Graph)| format!("{}\n{}", title.as_ref(), traced(&graph, options).0);
    graphs.into_iter().map(picture).collect::<Vec<_>>().join("\n")
}

fn automata() -> Vec<(String, Graph)> {
    let files = std::fs::read_dir(CASES).unwrap().map(|file| file.unwrap().path());
    let mut names: Vec<String> =
        files.map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned()).collect();
    names.sort();
    names.into_iter().map(|name| (name.clone(), case(&name))).collect()
}

#[test]
fn the_courses_automata() {
    insta::assert_snapshot!(gallery(automata(), &room(80, None)));
}

#[test]
fn the_courses_automata_in_a_small_pane() {
    let (options, roomy) = (room(44, Some(11)), room(80, None));
    let is_different =
        |(_, graph): &(_, Graph)| draw(graph, &options).rows != draw(graph, &roomy).rows;
    insta::assert_snapshot!(gallery(automata().into_iter().filter(is_different), &options));
}

#[test]
fn the_courses_expressions() {
    let expressions = [
        "(0+1)*+1",
        "1*+2*+3*",
        "ab(a+b)*",
        "01*+1",
        "(1+0)0*",
        "0*+11",
        "00*+1",
        "1*0+1101",
        "(0+1)*",
        "(10+11)*00",
        "01*+10",
        "(0+1)*01",
        "(0+1)*(00+11)(0+1)*",
        "a*b(a+b)*",
        "0*(1(0+1))*",
        "(a+b)*abb",
        "a^+b?∅",
    ];
    insta::assert_snapshot!(gallery(
        expressions.map(|text| (text, language(text))),
        &room(80, None)
    ));
}

fn determinized(name: &str) -> Graph {
    let problem = Problem::new(MethodName::Subset, read_language(&table(name)));
    let mut derivation = problem.start(&Limits::default()).unwrap();
    derivation.finish(&Limits::default()).unwrap();
    derivation.figure()
}

#[test]
fn subsets() {
    let names =
        ["nfa-two", "nfa-three", "ab-then-any", "chain-abc", "decimal", "pqr-one", "pqr-two"];
    insta::assert_snapshot!(gallery(names.map(|name| (name, determinized(name))), &room(80, None)));
}

fn awkward() -> Vec<(&'static str, Graph)> {
    let mut printable = crate::language::NfaBuilder::default();
    let [from, to] = ["in", "out"].map(|name| printable.add_state(name));
    (' '..='~').for_each(|symbol| printable.add_move(from, Some(symbol), to));
    let square = [
        (0, 1, "ε"),
        (1, 1, "aa+bb"),
        (1, 2, "ab+ba"),
        (2, 1, "ab+ba"),
        (2, 2, "aa+bb"),
        (1, 3, "ε"),
    ];
    let longest = "(aa+ab(bb)*ba+(b+ab(bb)*a)(a(bb)*a)*(a(bb)*ba+b))*";
    vec![
        ("one state", graph(&["q0"], &[])),
        ("one state with a loop", graph(&["q0"], &[(0, 0, "0-9")])),
        ("no moves", graph(&numbered(4), &[])),
        ("half edited", graph(&numbered(5), &[(0, 1, "a"), (1, 1, "b"), (3, 1, "a")])),
        ("a generalized NFA", graph(&["s", "A", "C", "f"], &square)),
        ("its end", graph(&["s", "f"], &[(0, 1, longest)])),
        ("wide characters", graph(&["偶数", "奇数"], &[(0, 1, "一"), (1, 0, "一"), (0, 0, "零")])),
        ("names like arrowheads", graph(&["even", "<odd>"], &[(0, 1, "v"), (1, 0, "ε,^")])),
        ("every printable symbol", Graph::from(&printable.build())),
    ]
}

#[test]
fn awkward_kinds() {
    insta::assert_snapshot!(gallery(awkward(), &room(70, None)));
}

#[test]
fn in_ascii() {
    let cases = ["even-even", "decimal", "eight"].map(|name| (name, case(name)));
    let graphs = cases.into_iter().chain([("(a+b)*abb", language("(a+b)*abb"))]).chain(awkward());
    insta::assert_snapshot!(gallery(graphs, &Options { ascii: true, ..room(80, None) }));
}
