//! An automaton in; a grid of cells out, each knowing its state or edge.

use std::fmt;

use crate::language::Graph;

/// Indices into the graph's nodes and edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    State(usize),
    Edge(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    /// `\0` stands in the cell that a wide character covers with its second half.
    pub(crate) symbol: char,
    pub(crate) owner: Option<Owner>,
}

/// Where each state stands on the grid of places, by name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Placement;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Options {
    /// The room to aim for; a drawing may be larger.
    pub(crate) width: usize,
    pub(crate) height: Option<usize>,
    pub(crate) ascii: bool,
    /// States that a set fixes at a column and row of the grid of places.
    pub(crate) pins: Vec<(String, (u8, u8))>,
    /// From the drawing before this one: the states that it knows stay where they were.
    pub(crate) previous: Option<Placement>,
    /// The state to show with its neighbours if the graph is too large to show whole.
    pub(crate) around: Option<usize>,
}

/// Rows of equal length.
#[derive(Clone, Debug, Default)]
pub(crate) struct Drawing {
    pub(crate) rows: Vec<Vec<Cell>>,
    pub(crate) placement: Placement,
    /// Says so when only a part of the graph is shown.
    pub(crate) note: Option<String>,
}

pub(crate) fn draw(_graph: &Graph, _options: &Options) -> Drawing {
    Drawing::default()
}

impl fmt::Display for Drawing {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        todo!()
    }
}
