//! The picture stays as it was while the automaton changes under it.

use proptest::{collection::vec, prelude::*};

use super::*;
use crate::language::testing;

fn assert_same_places(before: &Drawing, after: &Drawing, graph: &Graph) {
    for node in graph.nodes.iter().filter(|node| !node.hidden) {
        if let Some(place) = before.placement.places.get(&node.name) {
            assert_eq!(*place, after.placement.places[&node.name], "{before}\n{after}");
        }
    }
}

#[test]
fn the_same_automaton_gives_the_same_picture() {
    for options in [room(80, None), room(44, Some(11))] {
        let first = draw(&case("eight"), &options);
        assert_eq!(draw(&case("eight"), &options).rows, first.rows);
        assert_eq!(draw(&case("eight"), &after(&first, &options)).rows, first.rows);
    }
}

#[test]
fn removing_an_edge_or_a_state_moves_no_other_state_by_a_cell() {
    let (whole, options) = (case("eight"), room(80, None));
    let (drawing, before) = traced(&whole, &options);
    for edge in 0..whole.edges.len() {
        let mut less = whole.clone();
        less.edges.remove(edge);
        let (now, reading) = traced(&less, &after(&drawing, &options));
        assert_eq!((size(&now), &reading.state_cells), (size(&drawing), &before.state_cells));
    }
    for state in 0..whole.nodes.len() {
        let mut less = whole.clone();
        less.nodes[state].hidden = true;
        let (without, reading) = traced(&less, &after(&drawing, &options));
        assert!(reading.state_cells.iter().all(|(name, cells)| before.state_cells[name] == *cells));
        let back = draw(&whole, &after(&without, &options));
        assert_eq!(back.placement.places, drawing.placement.places);
    }
}

#[test]
fn an_edit_leaves_the_other_edges_on_their_cells() {
    let (mut graph, options) = (case("even-even"), room(80, None));
    let (drawing, before) = traced(&graph, &options);
    graph.nodes[1].is_final = true;
    graph.edges.retain(|edge| (edge.from, edge.to) != (3, 1));
    graph.edges.push(Edge { from: 3, to: 3, label: "0".into(), hidden: false });
    let (_, now) = traced(&graph, &after(&drawing, &options));
    assert_eq!(now.state_cells, before.state_cells);
    let same =
        now.edge_cells.iter().filter(|(ends, cells)| before.edge_cells.get(ends) == Some(cells));
    // The edge that lost its partner moves to the middle of its side.
    assert_eq!(same.count(), 6);
}

#[test]
fn hidden_states_appear_without_moving_anything() {
    for whole in [case("seven"), language("(0+1)*01")] {
        let mut options = room(70, Some(28));
        let finished = traced(&whole, &options).1;
        for count in 1..=whole.nodes.len() {
            let mut part = whole.clone();
            part.nodes[count..].iter_mut().for_each(|node| node.hidden = true);
            let (drawing, reading) = traced(&part, &options);
            assert!(reading.state_cells.iter().all(|(name, at)| finished.state_cells[name] == *at));
            assert!(reading.edge_cells.iter().all(|(ends, at)| finished.edge_cells[ends] == *at));
            options = after(&drawing, &options);
        }
    }
}

#[test]
fn a_new_edge_runs_straight_through_the_place_of_an_eliminated_state() {
    let (mut graph, options) =
        (graph(&["A", "B", "C"], &[(0, 1, "a"), (1, 2, "b")]), room(80, None));
    let drawing = draw(&graph, &options);
    graph.nodes[1].hidden = true;
    graph.edges.push(Edge { from: 0, to: 2, label: "ab".into(), hidden: false });
    let (now, _) = traced(&graph, &after(&drawing, &options));
    assert_eq!(size(&now), size(&drawing), "{now}");
}

#[test]
fn a_state_put_on_an_edge_stands_between_its_ends() {
    let options = room(80, None);
    let drawing = draw(&graph(&["s", "f"], &[(0, 1, "ab")]), &options);
    let split = graph(&["s", "m", "f"], &[(0, 1, "a"), (1, 2, "b")]);
    assert_eq!(traced(&split, &after(&drawing, &options)).0.rows, draw(&split, &options).rows);
}

#[test]
fn another_automaton_with_a_name_in_common_is_placed_afresh() {
    let options = room(80, None);
    let mut other = case("even-even");
    other.nodes[0].name = "h".into();
    let drawing = draw(&case("eight"), &options);
    assert_eq!(draw(&other, &after(&drawing, &options)).rows, draw(&other, &options).rows);
}

#[test]
fn pins_place_their_states_and_the_rest_go_round_them() {
    let pins =
        [("q3", (0, 0)), ("q0", (200, 0)), ("q1", (200, 0)), ("nobody", (1, 1)), ("q2", (0, 9))];
    let pins = pins.map(|(name, place)| (name.to_owned(), place)).to_vec();
    let (drawing, reading) = traced(&case("even-even"), &Options { pins, ..room(80, None) });
    let [q0, q2, q3] = ["q0", "q2", "q3"].map(|name| reading.state_cells[name][0]);
    assert!(q3.0 < q0.0 && q3.1 == q0.1 && q3.0 == q2.0 && q3.1 < q2.1, "{drawing}");
}

proptest! {
    #![proptest_config(testing::config(30))]

    /// An edit toggles an edge, may name a state that is new, and may hide or show one.
    /// None of these cases renews most edges at once, after which a picture may be placed afresh.
    #[test]
    fn states_keep_their_places_through_edits(
        nfa in testing::nfas("ab", 4),
        edits in vec((0..5usize, 0..5usize, 0..16usize), 1..8),
        mut options in random::options(),
    ) {
        let mut graph = Graph::from(&nfa);
        let (mut before, _) = traced(&graph, &options);
        for (from, to, toggled) in edits {
            let count = graph.nodes.len();
            if from.max(to) >= count {
                graph.nodes.push(Node { name: format!("q{count}"), ..Node::default() });
            }
            let (from, to) = (from.min(count), to.min(count));
            match graph.edges.iter().position(|edge| (edge.from, edge.to) == (from, to)) {
                Some(edge) => drop(graph.edges.remove(edge)),
                None => graph.edges.push(Edge { from, to, label: "a".into(), hidden: false }),
            }
            if let Some(node) = graph.nodes.get_mut(toggled + 1) {
                node.hidden = !node.hidden;
            }
            options = after(&before, &options);
            let (now, _) = traced(&graph, &options);
            assert_same_places(&before, &now, &graph);
            before = now;
        }
    }
}
