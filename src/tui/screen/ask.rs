//! A question with a line to type on, at the foot of the screen below.

use ratatui::layout::Rect;

use super::{Next, Screen};
use crate::tui::{
    canvas::{Canvas, split_bottom},
    keys::{Action, ENTER, Key, Keys},
    session::Session,
    text::Text,
    theme,
    widget::{entry::Strip, field::Field},
};

pub(super) struct Ask {
    title: &'static str,
    help: &'static str,
    field: Field,
    answer: Box<dyn Fn(String) -> Action>,
}

impl Ask {
    pub(super) fn open(
        title: &'static str,
        help: &'static str,
        draft: &str,
        answer: impl Fn(String) -> Action + 'static,
    ) -> Next {
        Next::Push(Box::new(Self {
            title,
            help,
            field: Field::line(draft),
            answer: Box::new(answer),
        }))
    }

    pub(super) fn word(answer: impl Fn(String) -> Action + 'static) -> Next {
        Self::open("A word", "Type a word, or nothing for ε.", "", answer)
    }
}

impl Screen for Ask {
    fn about(&self) -> &'static str {
        self.help
    }

    fn keys(&self) -> Keys {
        let mut keys = Keys::new(true);
        keys.bind(&[ENTER], Action::Confirm, "go on", "Go on with what is typed");
        keys.bind(&[Key::Ctrl('k'), Key::Ctrl('u')], Action::Clear, "clear", "Clear the line");
        keys
    }

    fn update(&mut self, action: Action, _: &mut Session) -> Next {
        if action == Action::Confirm {
            return Next::BackWith((self.answer)(self.field.text()));
        }
        self.field.update(&action);
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, _: &Session) {
        let strip = Strip {
            title: self.title.to_owned(),
            field: Some(&mut self.field),
            message: Text::plain(self.help),
        };
        let area = split_bottom(area, strip.height(canvas, area)).1;
        canvas.fill(area, " ", theme::PLAIN);
        strip.draw(canvas, area, true);
    }

    fn is_popup(&self) -> bool {
        true
    }
}
