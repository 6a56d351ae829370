//! Sets the chosen plan as loosely as the room allows, with states of like widths.

use std::collections::BTreeMap;

use super::{
    measure::{Air, Frame, Layout, Measurer},
    plan::{Plan, Style, X},
    scene::Scene,
};

/// With no height given, rows are closed up only if that brings the picture down to so many.
const HANDY_HEIGHT: i32 = 15;

/// The loosest setting that fits, with its air on each axis.
pub(super) fn loosest(
    scene: &Scene,
    plan: &Plan,
    width: i32,
    height: Option<i32>,
) -> ([Air; 2], Layout) {
    let floor = Frame::default();
    let rows = |air| Measurer::new(scene, plan, air, &floor).height();
    let aim = height.unwrap_or(HANDY_HEIGHT);
    let is_crammed = rows(Air::Loose) > aim && (height.is_some() || rows(Air::Crammed) <= aim);
    let down = if is_crammed { Air::Crammed } else { Air::Loose };
    let setting = |across| ([across, down], set(scene, plan, [across, down], &floor));
    let mut settings = [Air::Loose, Air::Snug, Air::Tight].into_iter().map(setting);
    settings.find(|(_, layout)| layout.size[X] <= width).unwrap_or_else(|| setting(Air::Crammed))
}

pub(super) fn set(scene: &Scene, plan: &Plan, [across, down]: [Air; 2], floor: &Frame) -> Layout {
    let measurer = Measurer::new(scene, plan, down, floor);
    let layout = measurer.finish(across, floor, &BTreeMap::new());
    if across == Air::Crammed {
        return layout;
    }
    let mut names: BTreeMap<i32, i32> = BTreeMap::new();
    for (state, place) in scene.states.iter().zip(&plan.places) {
        let name = names.entry(place[X]).or_default();
        *name = state.width.max(*name);
    }
    let is_roomy = across > Air::Tight;
    let centred = |(&column, &name): (&i32, &i32)| {
        let [left, right] = layout.frame[X][&column];
        // A one-row state gets the room to become final in.
        let width = (right - left + 1).max(if is_roomy { name + 4 } else { 0 });
        (column, width + (width - name) % 2)
    };
    let mut widths: BTreeMap<i32, i32> = names.iter().map(centred).collect();
    if is_roomy && scene.style == Style::Boxed && floor[X].is_empty() {
        let narrowest = widths.values().copied().min().unwrap_or(0);
        let usual = widths.values().copied().filter(|&width| width <= narrowest + 2).max();
        for width in widths.values_mut() {
            *width += (usual.unwrap_or(0) - *width).max(0) / 2 * 2;
        }
    }
    measurer.finish(across, floor, &widths)
}
