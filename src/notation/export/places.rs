//! Where the states stand in a format that has no layout of its own.

use std::collections::VecDeque;

use crate::language::Graph;

/// Each node's column and row. Its column is its distance from the start, and each column is
/// centred on row 0. What the start does not reach stands to the right of what it does.
pub(in crate::notation) fn places(graph: &Graph) -> Vec<(f64, f64)> {
    let mut targets = vec![Vec::new(); graph.nodes.len()];
    graph.edges.iter().for_each(|edge| targets[edge.from].push(edge.to));
    let mut columns: Vec<Vec<usize>> = Vec::new();
    let mut is_placed = vec![false; graph.nodes.len()];
    for root in graph.start.into_iter().chain(0..graph.nodes.len()) {
        let mut queue = VecDeque::from([(root, columns.len())]);
        while let Some((node, column)) = queue.pop_front() {
            if !std::mem::replace(&mut is_placed[node], true) {
                columns.resize(columns.len().max(column + 1), Vec::new());
                columns[column].push(node);
                queue.extend(targets[node].iter().map(|&to| (to, column + 1)));
            }
        }
    }
    let mut places = vec![(0.0, 0.0); graph.nodes.len()];
    for (column, nodes) in columns.iter().enumerate() {
        for (row, &node) in nodes.iter().enumerate() {
            places[node] = (column as f64, row as f64 - (nodes.len() - 1) as f64 / 2.0);
        }
    }
    places
}
