//! Chooses the stretch of each line that holds its label.

use super::plan::{Plan, SLOT, Segment, X, segments, slot};

/// A point of a line, as an edge and an index into its route.
type Vertex = (usize, usize);

/// The stretch of a line, free of bends and crossings, that holds its label.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    /// The index of its segment.
    pub(super) index: usize,
    pub(super) segment: Segment,
    /// What it lies between, in order along its axis.
    pub(super) ends: [Vertex; 2],
}

/// For each edge, the best stretch for its label: a long level one, else the longest.
pub(super) fn stretches(plan: &Plan) -> Vec<Stretch> {
    let mut all: Vec<(Vertex, Segment)> = Vec::new();
    for (edge, route) in plan.routes.iter().enumerate() {
        all.extend(segments(route).enumerate().map(|(index, segment)| ((edge, index), segment)));
    }
    let mut best: Vec<Option<(i32, Stretch)>> = vec![None; plan.routes.len()];
    for &((edge, index), segment) in &all {
        let (axis, route) = (segment.axis, &plan.routes[edge]);
        let mut stops: Vec<(i32, Vertex)> =
            vec![(route[index][axis], (edge, index)), (route[index + 1][axis], (edge, index + 1))];
        for (vertex, other) in &all {
            if segment.crosses(other) {
                stops.push((other.level, *vertex));
            }
        }
        stops.sort_unstable();
        for pair in stops.windows(2) {
            let ((low, first), (high, second)) = (pair[0], pair[1]);
            let worth = match axis {
                X if high - low >= SLOT => 8 * SLOT + high - low,
                X => 2 * (high - low),
                // The rows of a box cannot be moved apart.
                _ if slot(low) == slot(high) && slot(low) % 2 == 0 => 0,
                _ => (high - low).min(4 * SLOT),
            };
            if best[edge].is_none_or(|(known, _)| worth > known) {
                best[edge] = Some((worth, Stretch { index, segment, ends: [first, second] }));
            }
        }
    }
    best.into_iter().flatten().map(|(_, stretch)| stretch).collect()
}
