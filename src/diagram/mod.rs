//! An automaton in; a grid of cells out, each knowing its state or edge.
//!
//! [`excerpt`] chooses what to show and [`scene`] spells it. A [`plan`] gives the picture its
//! shape: from [`tree`] for a Thompson NFA, and else from [`place`] and [`route`]. [`measure`] turns
//! a plan into cells, [`compose`] picks the best of several, and [`paint`] writes the characters.
//! All work is bounded by counts, so the same input always gives the same picture.

mod compose;
mod excerpt;
mod lattice;
mod measure;
mod paint;
mod place;
mod plan;
mod route;
mod scene;
mod spacing;
mod tree;

use std::{collections::BTreeMap, fmt};

use crate::language::Graph;
use compose::Composer;
use excerpt::Excerpt;
use measure::{Air, Frame};
use plan::{Point, Route, Style, X};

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
pub(crate) struct Placement {
    places: BTreeMap<String, Point>,
    routes: BTreeMap<(String, String), Route>,
    kind: Kind,
    /// The style and spacing are kept only for as long as the room stays the same.
    room: Point,
    style: Style,
    air: Air,
    frame: Frame,
}

/// What was drawn. One kind of picture says nothing of where states belong in another.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
enum Kind {
    #[default]
    Whole,
    Tree,
    Around(String),
}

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

pub(crate) fn draw(graph: &Graph, options: &Options) -> Drawing {
    let composer = Composer::new(graph, options);
    let by_tree = Excerpt::of_tree(graph)
        .and_then(|excerpt| composer.by_tree(&excerpt).map(|picture| (excerpt, picture)));
    let (excerpt, picture) = match by_tree {
        Some(found) => found,
        None => {
            let excerpt = Excerpt::new(graph, options.around);
            if excerpt.nodes.is_empty() {
                return Drawing::default();
            }
            let picture = composer.by_search(&excerpt);
            (excerpt, picture)
        }
    };
    Drawing {
        rows: paint::paint(&picture.scene, &picture.layout, composer.room[X]),
        placement: composer.placement(&excerpt, &picture),
        note: excerpt.note,
    }
}

/// The rows, without the blanks at their ends; the note is not among them.
impl fmt::Display for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in &self.rows {
            let symbols = row.iter().map(|cell| cell.symbol).filter(|&symbol| symbol != '\0');
            writeln!(f, "{}", symbols.collect::<String>().trim_end())?;
        }
        Ok(())
    }
}
