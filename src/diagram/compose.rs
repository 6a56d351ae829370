//! Tries arrangements, styles and legends, and keeps the picture that reads best in the room.

use std::collections::BTreeMap;

use super::{
    Options, Placement,
    excerpt::Excerpt,
    measure::{Air, Frame, Layout, Measurer},
    place::Placer,
    plan::{Plan, Point, Route, Style, X, Y, loop_side, self_loop},
    route::Router,
    scene::Scene,
    tree,
};
use crate::language::Graph;

/// What it costs, in the router's units, to give up boxes, and to look a text up in the legend.
const FLAT: i32 = 30;
const LOOK_UP: i32 = 25;
/// Texts as short as this are never moved to the legend.
const SHORT: i32 = 6;

pub(super) struct Picture<'a> {
    pub(super) scene: Scene<'a>,
    pub(super) layout: Layout,
    plan: Plan,
    air: Air,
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
        // No column is narrower than `(0)─`, and few are wider than `(100)-eps->`.
        let mut columns = (self.room[X] / 4).min(scene.states.len() as i32);
        for _ in 0..8 {
            let plan = tree::plan(&scene, shape, columns)?;
            let layout = Measurer::new(&scene, &plan, &floor).finish(Air::Tight, &floor, &widths);
            let (width, used) = (layout.size[X], layout.frame[X].len() as i32);
            if best.as_ref().is_none_or(|(_, best)| width < best.size[X]) {
                best = Some((plan, layout));
            }
            if width <= self.room[X] || used > columns {
                break;
            }
            columns = (used - 1).min(used * self.room[X] / width + 1);
        }
        let (plan, layout) = best?;
        Some(Picture { scene, layout, plan, air: Air::Tight, cost: 0 })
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
            _ => &[Style::Boxed, Style::Flat],
        };
        let attempt = |style, longest| self.arrange(self.scene(excerpt, style, longest), previous);
        let mut best = attempt(styles[0], longest);
        let mut untried = &styles[1..];
        loop {
            for &style in untried {
                if self.overflow(best.layout.size) > 0 {
                    best =
                        std::cmp::min_by_key(best, attempt(style, longest), |picture| picture.cost);
                }
            }
            longest = longest.min(best.scene.widest_text()) * 2 / 3;
            if best.layout.size[X] <= self.room[X] || longest < SHORT {
                return best;
            }
            untried = styles;
        }
    }

    /// What the next drawing needs to keep still.
    pub(super) fn placement(&self, excerpt: &Excerpt, picture: &Picture) -> Placement {
        let Picture { scene, plan, layout, .. } = picture;
        let name = |state: usize| scene.states[state].name.to_owned();
        // A state that has gone finds its place again if it comes back, as on stepping back.
        let mut places = self.previous(excerpt).map(|old| old.places.clone()).unwrap_or_default();
        places.retain(|_, place| !plan.places.contains(place));
        places.extend(plan.places.iter().enumerate().map(|(state, &place)| (name(state), place)));
        let ends = scene.arrows.iter().map(|arrow| (name(arrow.from), name(arrow.to)));
        Placement {
            places,
            routes: ends.zip(plan.routes.iter().cloned()).collect(),
            frame: layout.frame.clone(),
            style: scene.style,
            air: picture.air,
            room: self.room,
            kind: self.kind(excerpt),
        }
    }

    fn kind(&self, excerpt: &Excerpt) -> super::Kind {
        match excerpt.centre {
            Some(centre) => super::Kind::Around(self.graph.nodes[centre].name.clone()),
            None if self.graph.shape.is_some() => super::Kind::Tree,
            None => super::Kind::Whole,
        }
    }

    /// The placement to keep to, if it is one of the same thing.
    fn previous(&self, excerpt: &Excerpt) -> Option<&'a Placement> {
        self.options.previous.as_ref().filter(|previous| {
            let is_known =
                |&node: &usize| previous.places.contains_key(&self.graph.nodes[node].name);
            previous.kind == self.kind(excerpt) && excerpt.nodes.iter().any(is_known)
        })
    }

    fn scene(&self, excerpt: &Excerpt, style: Style, longest: i32) -> Scene<'a> {
        Scene::new(self.graph, excerpt, style, self.options.ascii, longest)
    }

    /// Scrolling sideways is worse than scrolling down, and any is worse than a crossing.
    fn overflow(&self, size: Point) -> i32 {
        let cost = |axis: usize, at_all: i32, each: i32| match size[axis] - self.room[axis] {
            ..=0 => 0,
            excess => at_all + each * excess,
        };
        cost(X, 400, 12) + cost(Y, 50, 12)
    }

    fn arrange(&self, scene: Scene<'a>, previous: Option<&Placement>) -> Picture<'a> {
        let fixed = self.fixed(&scene, previous);
        let kept = kept_routes(&scene, &fixed, previous);
        let settled = previous.filter(|old| old.room == self.room && old.style == scene.style);
        let floor = settled.map(|old| old.frame.clone()).unwrap_or_default();
        let (plan, mut cost) = self.best_plan(&scene, &fixed, &kept, &floor);

        let mut set = settled.map(|old| (old.air, self.set(&scene, &plan, old.air, &floor)));
        // Seeing all of it comes before keeping the spacing.
        if set.as_ref().is_none_or(|(_, layout)| self.overflow(layout.size) > 0) {
            for air in [Air::Loose, Air::Snug, Air::Tight] {
                let layout = self.set(&scene, &plan, air, &Frame::default());
                let overflow = self.overflow(layout.size);
                let is_wide = layout.size[X] > self.room[X];
                if set.as_ref().is_none_or(|(_, best)| overflow < self.overflow(best.size)) {
                    set = Some((air, layout));
                }
                if !is_wide {
                    break;
                }
            }
        }
        let (air, layout) = set.unwrap_or_default();
        cost += if scene.style == Style::Flat { FLAT } else { 0 };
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

    /// Routes the likeliest arrangements roughly, and the best of those with care.
    fn best_plan(
        &self,
        scene: &Scene,
        fixed: &[Option<Point>],
        kept: &[Option<Route>],
        floor: &Frame,
    ) -> (Plan, i32) {
        let (runs, routed, improved) = effort(scene);
        let mut placer = Placer::new(scene, self.room);
        let mut arrangements = placer.search(fixed, runs);
        arrangements.sort_by_cached_key(|places| placer.estimate(places, i32::MAX));
        arrangements.truncate(routed);
        let judge = |router: &Router| {
            let plan = router.plan();
            let layout =
                Measurer::new(scene, plan, floor).finish(Air::Tight, floor, &BTreeMap::new());
            let bulk = layout.size[X] / 3 + layout.size[Y] * 2 + self.overflow(layout.size);
            router.cost() + placer.disorder(&plan.places) + bulk + shift(floor, &layout.frame)
        };
        let mut routers: Vec<Router> =
            arrangements.into_iter().map(|places| Router::new(scene, places, kept)).collect();
        routers.sort_by_cached_key(judge);
        let polish = |mut router: Router| {
            router.improve();
            (router.plan().clone(), judge(&router))
        };
        let polished = routers.into_iter().take(improved).map(polish);
        let mut best = polished.min_by_key(|(_, cost)| *cost).unwrap_or_default();

        let is_loop = |edge: usize| scene.arrows[edge].from == scene.arrows[edge].to;
        let new_loops = (0..kept.len()).filter(|&edge| is_loop(edge) && kept[edge].is_none());
        for turned in new_loops.take(2 * improved) {
            let Plan { places, routes } = &best.0;
            let mut kept = kept.to_vec();
            (0..kept.len()).filter(|&edge| is_loop(edge)).for_each(|edge| {
                let side = loop_side(&routes[edge]) * if edge == turned { -1 } else { 1 };
                kept[edge] = Some(self_loop(places[scene.arrows[edge].from], side));
            });
            let other = polish(Router::new(scene, places.clone(), &kept));
            best = std::cmp::min_by_key(best, other, |(_, cost)| *cost);
        }
        best
    }

    /// Sets a plan in cells. Given air, states get like widths, with their names in the middle.
    fn set(&self, scene: &Scene, plan: &Plan, air: Air, floor: &Frame) -> Layout {
        let measurer = Measurer::new(scene, plan, floor);
        let layout = measurer.finish(air, floor, &BTreeMap::new());
        if air == Air::Tight {
            return layout;
        }
        let mut names: BTreeMap<i32, i32> = BTreeMap::new();
        for (state, place) in scene.states.iter().zip(&plan.places) {
            let name = names.entry(place[X]).or_default();
            *name = state.width.max(*name);
        }
        let width = |column: &i32| layout.frame[X][column][1] - layout.frame[X][column][0] + 1;
        // One-row states get the room to become final in.
        let mut widths: BTreeMap<i32, i32> = names
            .iter()
            .map(|(column, name)| (*column, width(column).max(name + 4)))
            .map(|(column, width)| (column, width + (width - names[&column]) % 2))
            .collect();
        let narrowest = widths.values().copied().min().unwrap_or(0);
        let usual = widths.values().copied().filter(|&width| width <= narrowest + 2).max();
        if let (Some(usual), Style::Boxed, true) = (usual, scene.style, floor[X].is_empty()) {
            widths.values_mut().for_each(|width| *width += (usual - *width).max(0) / 2 * 2);
        }
        measurer.finish(air, floor, &widths)
    }
}

/// How many arrangements to search for, to route, and to route with care.
fn effort(scene: &Scene) -> (usize, usize, usize) {
    match (scene.states.len(), scene.arrows.len()) {
        (_, 37..) => (4, 2, 1),
        (..=2, _) => (2, 2, 1),
        (..=4, _) => (6, 4, 2),
        (..=12, _) => (12, 8, 3),
        _ => (6, 4, 2),
    }
}

/// The routes of the edges that were there before, between states that have not moved.
fn kept_routes(
    scene: &Scene,
    fixed: &[Option<Point>],
    previous: Option<&Placement>,
) -> Vec<Option<Route>> {
    let previous = previous.filter(|old| old.style == scene.style);
    let kept = |ends: [usize; 2]| {
        let (old, names) = (previous?, ends.map(|state| scene.states[state].name.to_owned()));
        let is_still = (0..2).all(|end| old.places.get(&names[end]) == fixed[ends[end]].as_ref());
        old.routes.get(&names.into()).filter(|_| is_still).cloned()
    };
    scene.arrows.iter().map(|arrow| kept([arrow.from, arrow.to])).collect()
}

/// What it costs that columns and rows have moved from where they were.
fn shift(old: &Frame, new: &Frame) -> i32 {
    let moved = |axis: usize| {
        let moves =
            old[axis].iter().filter_map(|(line, old)| Some(new[axis].get(line)?[0] - old[0]));
        moves.sum::<i32>()
    };
    moved(X) + 4 * moved(Y)
}
