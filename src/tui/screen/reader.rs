//! A page to read: a lesson, a solution, the help, a message.

use ratatui::layout::Rect;

use super::{Loading, Next, Screen};
use crate::{
    course::{lesson::Block, set::Lesson},
    diagram,
    tui::{
        canvas::{Canvas, inset, split_bottom, split_left},
        keys::{Action, Direction, ENTER, Key, Keys},
        pane::Log,
        session::Session,
        text::{GLUE, Text, sentence},
        theme,
    },
};

/// Longer lines are hard to read.
const WIDEST: usize = 100;
/// What a table or a diagram may take of the narrowest screen.
pub(in crate::tui) const NARROWEST: usize = 76;

struct Reader {
    title: String,
    page: Log,
    is_help: bool,
}

fn reader(title: &str, paragraphs: Vec<Text>, is_help: bool) -> Box<dyn Screen> {
    let mut page = Log::default();
    page.set([Text::default()].into_iter().chain(paragraphs).map(Into::into).collect());
    Box::new(Reader { title: title.to_owned(), page, is_help })
}

pub(in crate::tui) fn page(title: &str, paragraphs: Vec<Text>) -> Box<dyn Screen> {
    reader(title, paragraphs, false)
}

pub(super) fn message(title: &str, text: &str) -> Box<dyn Screen> {
    page(title, vec![Text::plain(sentence(&text))])
}

pub(in crate::tui) fn help(screen: &dyn Screen, keys: &Keys) -> Box<dyn Screen> {
    let mut paragraphs = vec![Text::plain(screen.about()), Text::default()];
    let width = keys.help().map(|(keys, _)| keys.len()).max().unwrap_or(0) + 2;
    paragraphs.extend(keys.help().map(|(keys, help)| {
        let keys = format!("{keys:width$}").replace(' ', &GLUE.to_string());
        Text::new(keys, theme::ACCENT).and(help, theme::PLAIN).hanging(width)
    }));
    paragraphs.push(Text::new(
        "\n^ means Ctrl. The arrows and hjkl move; the mouse clicks and scrolls, and selects text while Shift is held.",
        theme::QUIET,
    ));
    reader("Help", paragraphs, true)
}

pub(in crate::tui) fn lesson(chapter: &str, lesson: Lesson, session: &Session) -> Box<dyn Screen> {
    let (title, ascii) = (format!("Lesson: {chapter}"), session.settings.ascii);
    let paragraphs = move |blocks: Vec<Block>| {
        let options = diagram::Options { width: NARROWEST, ascii, ..Default::default() };
        let mut paragraphs = Vec::new();
        for (index, block) in blocks.iter().enumerate() {
            let is_listed = matches!(blocks[..=index], [.., Block::Bullet(_), Block::Bullet(_)]);
            paragraphs.extend((index > 0 && !is_listed).then(Text::default));
            paragraphs.push(match block {
                Block::Heading(text) => Text::new(text, theme::ACCENT),
                Block::Paragraph(text) => Text::plain(text),
                Block::Bullet(text) => Text::plain(format!("- {text}")).hanging(2),
                Block::Verbatim(text) => Text::verbatim(text),
                Block::Diagram(graph) => {
                    Text::verbatim(&diagram::draw(graph, &options).to_string())
                }
            });
        }
        paragraphs
    };
    let prepare = move |limits: &_| lesson.blocks(limits).map(paragraphs);
    Loading::screen(title.clone(), session, prepare, move |paragraphs, _| page(&title, paragraphs))
}

impl Screen for Reader {
    fn heading(&self, _: &Session) -> (String, String) {
        (self.title.clone(), String::new())
    }

    fn about(&self) -> &'static str {
        "A page to read."
    }

    fn keys(&self) -> Keys {
        let mut keys = Keys::default();
        keys.bind_moves("scroll");
        keys.bind(
            &[Key::Plain(' ')],
            Action::Move(Direction::PageDown),
            "next page",
            "Scroll down a page",
        );
        keys.bind(&[ENTER, Key::Plain('q')], Action::Back, "", "Close the page");
        keys
    }

    fn update(&mut self, action: Action, _: &mut Session) -> Next {
        if let Action::Move(direction) | Action::Scroll(_, direction) = action {
            self.page.scroll(direction);
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, _: &Session) {
        let (text, last) = split_bottom(area, 1);
        let more = self.page.draw(canvas, split_left(text, WIDEST).0);
        canvas.rule(last, "", false);
        canvas.more(inset(last), more);
    }

    fn is_help(&self) -> bool {
        self.is_help
    }
}
