//! The screens, one file or folder each, and how one leads to another.

mod ask;
mod exercise;
mod game;
mod home;
mod loading;
mod menu;
mod method;
mod question;
pub(super) mod reader;
mod scratchpad;

use ratatui::layout::Rect;

pub(super) use self::{loading::Loading, reader::help, scratchpad::Command};
use super::{
    Start,
    assignment::Assignment,
    canvas::Canvas,
    keys::{Action, Keys},
    session::Session,
};
use crate::course::{Input, pose};

/// A text field takes no more at once.
pub(super) const MAX_TYPED_BYTES: usize = 64 << 10;

pub(super) trait Screen {
    /// The left and the right end of the top line.
    fn heading(&self, _session: &Session) -> (String, String) {
        Default::default()
    }

    /// What the help says before it lists the keys.
    fn about(&self) -> &'static str {
        ""
    }

    fn keys(&self) -> Keys;

    fn update(&mut self, action: Action, session: &mut Session) -> Next;

    /// Takes in what its jobs have finished.
    fn poll(&mut self, _session: &mut Session) -> Next {
        Next::Stay
    }

    /// The screen above it has been closed.
    fn resume(&mut self, _session: &mut Session) {}

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, session: &Session);

    /// Whether the screen below shows round it.
    fn is_popup(&self) -> bool {
        false
    }

    fn is_help(&self) -> bool {
        false
    }
}

pub(super) enum Next {
    Stay,
    Push(Box<dyn Screen>),
    Replace(Box<dyn Screen>),
    Back,
    /// Goes back, and the screen there gets the action.
    BackWith(Action),
}

pub(super) fn first(start: Start, session: &mut Session) -> Vec<Box<dyn Screen>> {
    let home = Box::new(home::Home::new(matches!(start, Start::LastSet), session));
    match start {
        Start::Home | Start::LastSet => vec![home],
        Start::Exercise(id) => vec![home, exercise(&id, session)],
        Start::Language { text, path } => {
            vec![home, Box::new(scratchpad::Scratchpad::holding(&text, path, session))]
        }
    }
}

/// The screen on which exercise `id` is worked.
pub(super) fn exercise(id: &str, session: &mut Session) -> Box<dyn Screen> {
    let Some(exercise) = session.catalogue.find(id).map(|found| found.into_owned()) else {
        return reader::message(id, &session.catalogue.unknown(id));
    };
    let posed = match pose(&exercise) {
        Ok(posed) => posed,
        Err(fault) => {
            return reader::message(id, &session.catalogue.locate(id, &fault).to_string());
        }
    };
    let assignment = Assignment::new(exercise, posed.given, session);
    match posed.input {
        Input::Language { options, form, start } => {
            Box::new(exercise::ExerciseScreen::new(assignment, options, form, start, session))
        }
        Input::Steps(problem) => method::of_exercise(assignment, *problem, session),
        Input::Game(spec) => game::open(assignment, *spec, session),
        Input::Short(short) => Box::new(question::Question::new(assignment, short, session)),
    }
}
