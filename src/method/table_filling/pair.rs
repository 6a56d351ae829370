//! Unordered pairs of distinct states: the cells of the triangle.

use serde::{Deserialize, Serialize};

use crate::language::StateId;

/// Ordered as the triangle is swept: down each column, from the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Pair(StateId, StateId);

impl Pair {
    pub(crate) fn new(p: StateId, q: StateId) -> Option<Self> {
        (p != q).then(|| Self(p.min(q), p.max(q)))
    }

    /// The pair in a cell of the triangle, whose first row is the second state's.
    pub(crate) fn at(row: usize, column: usize) -> Self {
        Self(StateId::new(column.min(row)), StateId::new(row + 1))
    }

    pub(crate) fn all(states: usize) -> impl Iterator<Item = Self> {
        let rows = states.saturating_sub(1);
        (0..rows).flat_map(move |column| (column..rows).map(move |row| Self::at(row, column)))
    }

    pub(crate) fn states(self) -> [StateId; 2] {
        [self.0, self.1]
    }

    pub(crate) fn row(self) -> usize {
        self.1.index() - 1
    }

    pub(crate) fn column(self) -> usize {
        self.0.index()
    }
}
