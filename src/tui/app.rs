//! The stack of screens, the keys that work on all of them, and the frame round them.

use std::{collections::VecDeque, time::Duration};

use crossterm::event::{
    Event, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::{
    Frame,
    layout::{Position, Rect},
};

use super::{
    Start,
    canvas::{Canvas, inset, row, split_bottom, split_top},
    keys::{Action, Direction, ESC, Key, Keys, function},
    screen::{self, Next, Screen},
    session::Session,
    text::{GLUE, Text},
    theme,
};

const LEAST_WIDTH: u16 = 80;
const LEAST_HEIGHT: u16 = 24;
const FOOTER_ROWS: usize = 2;
/// The labels that a full footer leaves out first.
const SPARE: [&str; 7] = ["lesson", "view", "zoom", "clear", "move", "pane", "try a word"];
/// Work that has run so long is shown, and Esc cancels it.
const LONG: Duration = Duration::from_millis(400);

/// What only the owner of the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Request {
    Quit,
    Suspend,
}

pub(super) struct App {
    pub(super) session: Session,
    /// The home screen is always the first.
    screens: Vec<Box<dyn Screen>>,
    /// Input that waits for a job whose result changes its meaning.
    held: VecDeque<Event>,
    is_too_small: bool,
}

impl App {
    pub(super) fn new(start: Start, mut session: Session) -> Self {
        let screens = screen::first(start, &mut session);
        let mut app = Self { session, screens, held: VecDeque::new(), is_too_small: false };
        app.poll();
        app
    }

    fn top(&self) -> &dyn Screen {
        &*self.screens[self.screens.len() - 1]
    }

    fn keys(&self) -> Keys {
        let mut keys = self.top().keys();
        if self.screens.len() > 1 {
            keys.bind(&[ESC], Action::Back, "back", "Go back; your work is kept");
        }
        if !self.top().is_help() {
            keys.bind(&[function(1), Key::Plain('?')], Action::Help, "help", "");
        }
        keys.bind(&[Key::Ctrl('c')], Action::Quit, "", "Save and quit");
        if cfg!(unix) {
            keys.bind(
                &[Key::Ctrl('z')],
                Action::Suspend,
                "",
                "Suspend; fg in the shell comes back",
            );
        }
        keys
    }

    fn long_work(&self) -> Option<(Duration, usize)> {
        self.session.workers.progress().filter(|&(age, _)| age >= LONG)
    }

    pub(super) fn handle(&mut self, event: Event) -> Option<Request> {
        let key = event.as_key_event().filter(|key| key.kind != KeyEventKind::Release);
        match key.and_then(Key::of) {
            // What was typed ahead of quitting is still part of the draft, unless the wait is long.
            Some(Key::Ctrl('c')) if self.long_work().is_some() => return Some(Request::Quit),
            Some(ESC) if self.long_work().is_some() => {
                self.held.clear();
                self.session.workers.cancel();
            }
            _ => self.held.push_back(event),
        }
        self.poll()
    }

    /// Takes in the results of jobs, and then the input that waited for them.
    pub(super) fn poll(&mut self) -> Option<Request> {
        loop {
            let results = self.screens.iter_mut().map(|screen| screen.poll(&mut self.session));
            match results.fold(Next::Stay, |_, next| next) {
                Next::Stay if self.session.workers.holds_keys() => {
                    let quits = |event: &Event| {
                        event.as_key_event().and_then(Key::of) == Some(Key::Ctrl('c'))
                    };
                    return (self.long_work().is_some() && self.held.iter().any(quits))
                        .then_some(Request::Quit);
                }
                Next::Stay => {
                    let event = self.held.pop_front()?;
                    if let Some(request) = self.action(event).and_then(|action| self.act(action)) {
                        return Some(request);
                    }
                }
                next => self.go(next),
            }
        }
    }

    fn action(&self, event: Event) -> Option<Action> {
        let action = match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                let bound = Key::of(key).and_then(|key| self.keys().action(key).cloned());
                bound.unwrap_or(Action::Type(key))
            }
            Event::Paste(text) => Action::Paste(text.replace("\r\n", "\n").replace('\r', "\n")),
            Event::Mouse(mouse) => mouse_action(mouse)?,
            _ => return None,
        };
        // Keys do not act on what cannot be seen.
        Some(action).filter(|it| !self.is_too_small || matches!(it, Action::Quit | Action::Suspend))
    }

    fn act(&mut self, action: Action) -> Option<Request> {
        self.session.notice = None;
        let next = match action {
            Action::Quit => return Some(Request::Quit),
            Action::Suspend => return Some(Request::Suspend),
            Action::Back => Next::Back,
            Action::Help => Next::Push(screen::help(self.top(), &self.keys())),
            Action::Paste(text) if text.len() > screen::MAX_TYPED_BYTES => {
                self.session.notice = Some("That is over the limit of 64 KiB for a paste; save it as a file, and open the file.".to_owned());
                Next::Stay
            }
            action => self.screens.last_mut()?.update(action, &mut self.session),
        };
        self.go(next);
        None
    }

    fn go(&mut self, next: Next) {
        if !matches!(next, Next::Stay | Next::Push(_)) && self.screens.len() > 1 {
            self.screens.pop();
        }
        match next {
            Next::Stay => {}
            Next::Push(screen) | Next::Replace(screen) => self.screens.push(screen),
            Next::Back => {
                self.screens.last_mut().into_iter().for_each(|it| it.resume(&mut self.session))
            }
            Next::BackWith(action) => drop(self.act(action)),
        }
    }

    pub(super) fn draw(&mut self, frame: &mut Frame<'_>) {
        let area = frame.area();
        let ascii = self.session.settings.ascii;
        let mut canvas = Canvas { buffer: frame.buffer_mut(), ascii, cursor: None };
        self.is_too_small = area.width < LEAST_WIDTH || area.height < LEAST_HEIGHT;
        if self.is_too_small {
            let text = Text::plain(format!(
                "Too small: nerode needs {LEAST_WIDTH}x{LEAST_HEIGHT}, and this terminal is {}x{}. \
                 Enlarge it, or press Ctrl-C to save and quit.",
                area.width, area.height
            ));
            let lines = canvas.wrap(&text, area.width);
            canvas.lines(area, &lines);
        } else {
            self.draw_screens(&mut canvas, area);
        }
        canvas.finish(self.session.settings.colour);
        if let Some(cursor) = canvas.cursor {
            frame.set_cursor_position(cursor);
        }
    }

    fn draw_screens(&mut self, canvas: &mut Canvas<'_>, area: Rect) {
        let (header, rest) = split_top(area, 1);
        let (body, footer) = split_bottom(rest, FOOTER_ROWS);
        let warning = self.session.warning().map(|text| Text::new(text, theme::BAD));
        let warning = warning.map(|text| canvas.wrap(&text, inset(area).width)).unwrap_or_default();
        let (above, body) = split_top(body, warning.len().min(4));
        canvas.lines(inset(above), &warning);

        let base = self.screens.iter().rposition(|screen| !screen.is_popup()).unwrap_or(0);
        let (title, status) = self.screens[base].heading(&self.session);
        canvas.fill(header, " ", theme::BAR);
        let rest = canvas.put_right(header, &format!("  {status} "), theme::BAR);
        let rest = canvas.put(rest, " nerode  ", theme::BAR);
        canvas.put_fitted(rest, &title, theme::BAR.bold());
        for screen in &mut self.screens[base..] {
            canvas.cursor = None;
            screen.draw(canvas, body, &self.session);
        }
        self.draw_footer(canvas, inset(footer));
    }

    fn draw_footer(&self, canvas: &mut Canvas<'_>, area: Rect) {
        if let Some((age, states)) = self.long_work() {
            let built = if states > 0 { format!(", {states} states") } else { String::new() };
            let text = format!("Working: {:.1} s{built}. Esc cancels.", age.as_secs_f32());
            canvas.put(row(area, FOOTER_ROWS - 1), &text, theme::LIT);
            return;
        }
        let keys = self.keys();
        let mut items = keys.footer();
        loop {
            let text = items.iter().fold(Text::default(), |text, (key, label)| {
                let label = format!(" {label}").replace(' ', &GLUE.to_string());
                text.and(key, theme::ACCENT).and(label + "  ", theme::PLAIN)
            });
            let lines = canvas.wrap(&text, area.width);
            if lines.len() <= FOOTER_ROWS || items.len() < 3 {
                return canvas.lines(split_bottom(area, lines.len()).1, &lines);
            }
            // Back and help stay, and help lists what is left out.
            let spare =
                SPARE.iter().find_map(|label| items.iter().position(|item| item.1 == *label));
            items.remove(spare.unwrap_or(items.len() - 3));
        }
    }
}

fn mouse_action(mouse: MouseEvent) -> Option<Action> {
    let position = Position::new(mouse.column, mouse.row);
    let direction = match (mouse.kind, mouse.modifiers.contains(KeyModifiers::SHIFT)) {
        (MouseEventKind::Down(MouseButton::Left), _) => return Some(Action::Click(position)),
        (MouseEventKind::ScrollLeft, _) | (MouseEventKind::ScrollUp, true) => Direction::Left,
        (MouseEventKind::ScrollRight, _) | (MouseEventKind::ScrollDown, true) => Direction::Right,
        (MouseEventKind::ScrollUp, _) => Direction::Up,
        (MouseEventKind::ScrollDown, _) => Direction::Down,
        _ => return None,
    };
    Some(Action::Scroll(position, direction))
}
