//! A list of actions to pick from, at the foot of the screen below.

use ratatui::layout::Rect;

use super::{Next, Screen};
use crate::tui::{
    canvas::{Canvas, inset, split_bottom},
    keys::{Action, ENTER, Key, Keys},
    session::Session,
    theme,
    widget::list::{Item, List},
};

pub(super) struct Menu {
    title: String,
    list: List<Action>,
    shortcuts: Vec<(char, Action)>,
}

impl Menu {
    /// An item may have a key of its own.
    pub(super) fn open(
        title: impl Into<String>,
        items: Vec<(Option<char>, String, Action)>,
    ) -> Next {
        let shortcuts: Vec<_> =
            items.iter().filter_map(|(key, _, action)| Some(((*key)?, action.clone()))).collect();
        let name = |key: Option<char>| key.map(|key| Key::Plain(key).name()).unwrap_or_default();
        let width = items.iter().map(|item| name(item.0).len()).max().unwrap_or(0);
        let item = |(key, title, action)| {
            Item::new(title, action).marked(format!("{:width$}", name(key)), theme::ACCENT)
        };
        let list = List::new(items.into_iter().map(item).collect());
        Next::Push(Box::new(Self { title: title.into(), list, shortcuts }))
    }
}

impl Screen for Menu {
    fn about(&self) -> &'static str {
        "Pick one of the lines, with the arrows or by the key in front of it."
    }

    fn keys(&self) -> Keys {
        let mut keys = Keys::default();
        for (key, action) in &self.shortcuts {
            keys.bind(&[Key::Plain(*key)], action.clone(), "", "");
        }
        keys.bind_moves("move");
        keys.bind(&[ENTER], Action::Confirm, "choose", "Take the selected line");
        keys
    }

    fn update(&mut self, action: Action, _: &mut Session) -> Next {
        match action {
            Action::Move(direction) | Action::Scroll(_, direction) => self.list.go(direction),
            Action::Click(position) if self.list.click(position).is_none() => return Next::Back,
            Action::Confirm | Action::Click(_) => {
                return self.list.selected().cloned().map_or(Next::Back, Next::BackWith);
            }
            action if self.shortcuts.iter().any(|it| it.1 == action) => {
                return Next::BackWith(action);
            }
            _ => {}
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, _: &Session) {
        let area = split_bottom(area, self.list.items().len().max(3) + 1).1;
        canvas.fill(area, " ", theme::PLAIN);
        let inside = canvas.rule(area, &self.title, true);
        let more = self.list.draw(canvas, inside, true);
        canvas.more(inset(area), more);
    }

    fn is_popup(&self) -> bool {
        true
    }
}
