//! Tries arrangements, styles and legends, and keeps the picture that reads best in the room.

use super::{
    Options, Placement,
    excerpt::Excerpt,
    measure::{Air, Layout, Measurer},
    plan::{Plan, Point, Style, X, Y},
    route::Kept,
    scene::Scene,
    search::{ROW, Search, overflow},
    set::{loosest, set},
    tree,
};
use crate::language::Graph;

/// What it costs, in the router's units, to give up boxes, and to look a text up in the legend.
const FLAT: i32 = 20;
const LOOK_UP: i32 = 25;
/// Texts as short as this are never moved to the legend.
const SHORT: i32 = 6;

pub(super) struct Picture<'a> {
    pub(super) scene: Scene<'a>,
    pub(super) layout: Layout,
    plan: Plan,
    air: [Air; 2],
    cost: i32,
}

pub(super) struct Composer<'a> {
    graph: &'a Graph,
    options: &'a Options,
    /// In cells.
    pub(super) room: Point,
}

impl<'a> Composer<'a> {
    pub(super) fn new(graph: &'a Graph, options: &'a Options) -> Self {
        let cells = |count: usize| count.min(10_000) as i32;
        let room = [cells(options.width), cells(options.height.unwrap_or(usize::MAX))];
        Self { graph, options, room }
    }

    /// A Thompson NFA, laid out by its tree.
    pub(super) fn by_tree(&self, excerpt: &Excerpt) -> Option<Picture<'a>> {
        let shape = self.graph.shape.as_ref().filter(|_| self.options.pins.is_empty())?;
        let scene = self.scene(excerpt, Style::Flat, 4 * SHORT);
        let (floor, widths) = Default::default();
        let mut best: Option<(Plan, Layout)> = None;
        // No state with its way on is narrower than `(0)─ε─▶`.
        let mut columns = (self.room[X] + 2) / 7;
        for _ in 0..6 {
            let plan = tree::plan(&scene, shape, columns)?;
            let layout = Measurer::new(&scene, &plan, Air::Tight, &floor).finish(
                Air::Tight,
                &floor,
                &widths,
            );
            let width = layout.size[X];
            if best.as_ref().is_none_or(|(_, best)| width < best.size[X]) {
                best = Some((plan, layout));
            }
            if width <= self.room[X] {
                break;
            }
            columns = columns.min(scene.states.len() as i32);
            columns -= (columns / 8).max(1);
        }
        let (plan, layout) = best?;
        Some(Picture { scene, layout, plan, air: [Air::Tight; 2], cost: 0 })
    }

    /// Any graph: in boxes and with every text in place if that fits, else as best it can be.
    pub(super) fn by_search(&self, excerpt: &Excerpt) -> Picture<'a> {
        let previous = self.previous(excerpt);
        let settled = previous.filter(|previous| previous.room == self.room);
        let mut longest = (self.room[X] / 3).clamp(2 * SHORT, 5 * SHORT);
        let names = || excerpt.nodes.iter().map(|&node| &self.graph.nodes[node].name);
        // `((p,q))` would pass for a final state.
        let may_be_flat = !names().any(|name| name.contains(['(', ')']));
        let styles: &[Style] = match settled {
            _ if !may_be_flat => &[Style::Boxed],
            Some(settled) if settled.style == Style::Flat => &[Style::Flat],
            Some(settled) if names().all(|name| settled.places.contains_key(name)) => {
                &[Style::Boxed]
            }
            // No box with its edges takes less than 9 cells by 6.
            _ if excerpt.nodes.len() as i32
                > (self.room[X] + 4) / 9 * ((self.room[Y] + 1) / 6).max(1) =>
            {
                &[Style::Flat]
            }
            _ => &[Style::Boxed, Style::Flat],
        };
        let retries = if excerpt.nodes.len() > 12 { 2 } else { 4 };
        let mut columns = i32::MAX;
        let attempt = |style, longest, columns| {
            self.arrange(self.scene(excerpt, style, longest), previous, columns)
        };
        let mut best = attempt(styles[0], longest, columns);
        let mut untried = &styles[1..];
        for round in 0.. {
            for &style in untried {
                if self.is_cramped(&best) {
                    let other = attempt(style, longest, columns);
                    best = std::cmp::min_by_key(best, other, |picture| picture.cost);
                }
            }
            // Too wide: fewer columns, then more in the legend, by turns.
            let used = columns.min(best.layout.frame[X].len() as i32);
            let shorter = longest.min(best.scene.widest_text()) * 2 / 3;
            let (may_narrow, may_shorten) = (used > 2 && previous.is_none(), shorter >= SHORT);
            if best.layout.size[X] <= self.room[X]
                || round == retries
                || !(may_narrow || may_shorten)
            {
                break;
            } else if may_narrow && (round % 2 == 0 || !may_shorten) {
                columns = (used * self.room[X] / best.layout.size[X]).min(used - 1);
            } else {
                longest = shorter;
            }
            untried = styles;
        }
        best
    }

    /// What the next drawing needs to keep still.
    pub(super) fn placement(&self, excerpt: &Excerpt, picture: &Picture) -> Placement {
        let Picture { scene, plan, layout, .. } = picture;
        let name = |state: usize| scene.states[state].name.to_owned();
        // A state that has gone finds its place again if it comes back, as on stepping back.
        let Placement { mut places, mut seen, .. } =
            self.previous(excerpt).cloned().unwrap_or_default();
        places.retain(|_, place| !plan.places.contains(place));
        places.extend(plan.places.iter().enumerate().map(|(state, &place)| (name(state), place)));
        seen.extend(
            (0..scene.states.len()).filter(|&state| scene.states[state].is_shown).map(name),
        );
        let routes = scene.arrows.iter().zip(&plan.routes).map(|(arrow, route)| {
            let kept = Kept { route: route.clone(), was_shown: arrow.is_shown };
            ((name(arrow.from), name(arrow.to)), kept)
        });
        Placement {
            places,
            seen,
            count: scene.states.len(),
            routes: routes.collect(),
            centre: self.centre(excerpt).cloned(),
            room: self.room,
            style: scene.style,
            air: picture.air,
            frame: layout.frame.clone(),
        }
    }

    fn centre(&self, excerpt: &Excerpt) -> Option<&String> {
        excerpt.centre.map(|centre| &self.graph.nodes[centre].name)
    }

    /// The placement to keep to, unless it is of another automaton that shares a few names.
    fn previous(&self, excerpt: &Excerpt) -> Option<&'a Placement> {
        self.options.previous.as_ref().filter(|previous| {
            let names = excerpt.nodes.iter().map(|&node| &self.graph.nodes[node].name);
            let known = names.filter(|&name| previous.places.contains_key(name)).count();
            let is_akin = excerpt.nodes.len() < 2 * known || previous.count <= 2 * known;
            is_akin && previous.centre.as_ref() == self.centre(excerpt)
        })
    }

    fn scene(&self, excerpt: &Excerpt, style: Style, longest: i32) -> Scene<'a> {
        Scene::new(self.graph, excerpt, style, self.options.ascii, longest)
    }

    fn overflow(&self, size: Point) -> i32 {
        overflow(size, self.room)
    }

    /// Whether a picture does not fit, or may have been bent out of shape to fit.
    fn is_cramped(&self, picture: &Picture) -> bool {
        let size = picture.layout.size;
        let is_full = picture.air[X] <= Air::Tight || picture.scene.states.len() > 4;
        self.overflow(size) > 0 || (is_full && size[Y] + 3 > self.room[Y])
    }

    fn arrange(&self, scene: Scene<'a>, previous: Option<&Placement>, columns: i32) -> Picture<'a> {
        let fixed = self.fixed(&scene, previous);
        let kept = kept_routes(&scene, &fixed, previous);
        let settled = previous.filter(|old| old.room == self.room && old.style == scene.style);
        let floor = settled.map(|old| old.frame.clone()).unwrap_or_default();
        let (plan, mut cost) =
            Search { scene: &scene, fixed: &fixed, kept: &kept, floor: &floor, room: self.room }
                .run(columns);

        let mut setting = settled.map(|old| (old.air, set(&scene, &plan, old.air, &floor)));
        // Seeing all of it comes before keeping the spacing.
        if setting.as_ref().is_none_or(|(_, layout)| self.overflow(layout.size) > 0) {
            let fresh =
                loosest(&scene, &plan, self.room[X], self.options.height.map(|_| self.room[Y]));
            let settings = setting.into_iter().chain([fresh]);
            setting = settings.min_by_key(|(_, layout)| self.overflow(layout.size));
        }
        let (air, layout) = setting.unwrap_or_default();
        // Being small is no reason to give up boxes; only not fitting is.
        cost += if scene.style == Style::Flat { FLAT } else { 0 } - ROW * layout.size[Y];
        cost += LOOK_UP * scene.legend.len() as i32;
        Picture { scene, layout, plan, air, cost }
    }

    /// The places that pins give, and then those that states had before.
    fn fixed(&self, scene: &Scene, previous: Option<&Placement>) -> Vec<Option<Point>> {
        let pins = self.options.pins.iter().map(|(name, (x, y))| (name, [*x, *y].map(i32::from)));
        let known = previous.iter().flat_map(|old| &old.places).map(|(name, &place)| (name, place));
        let mut fixed = vec![None; scene.states.len()];
        for (name, place) in pins.chain(known) {
            let state = scene.states.iter().position(|state| state.name == name);
            if let Some(state) = state.filter(|_| !fixed.contains(&Some(place))) {
                fixed[state].get_or_insert(place);
            }
        }
        fixed
    }
}

/// The routes of the edges that were there before, between states that have not moved.
fn kept_routes(
    scene: &Scene,
    fixed: &[Option<Point>],
    previous: Option<&Placement>,
) -> Vec<Option<Kept>> {
    let previous = previous.filter(|old| old.style == scene.style);
    let kept = |ends: [usize; 2]| {
        let (old, names) = (previous?, ends.map(|state| scene.states[state].name.to_owned()));
        let is_still = (0..2).all(|end| old.places.get(&names[end]) == fixed[ends[end]].as_ref());
        old.routes.get(&names.into()).filter(|_| is_still).cloned()
    };
    scene.arrows.iter().map(|arrow| kept([arrow.from, arrow.to])).collect()
}
