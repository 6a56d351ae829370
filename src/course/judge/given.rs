//! Reading the languages of a task, and showing them to the student.

use super::Given;
use crate::{
    course::{Fault, set::dedent},
    language::{Alphabet, Form, Language, Word},
    notation::{self, Options, Syntax},
};

/// The notation in which a task is written.
pub(super) struct Reader(pub(super) Options);

impl Reader {
    pub(super) fn new(alphabet: Option<&str>, syntax: Syntax) -> Self {
        Self(Options { alphabet: alphabet.map(notation::read_alphabet), syntax })
    }

    pub(super) fn language(&self, field: &'static str, text: &str) -> Result<Language, Fault> {
        let text = dedent(text);
        match notation::read(&text, &self.0) {
            Ok(reading) => Ok(reading.language),
            Err(error) => {
                let before = error.span.as_ref().and_then(|span| text.get(..span.start));
                let place = before.map(|before| {
                    let column = before.rsplit('\n').next().unwrap_or_default().chars().count();
                    format!(
                        " (its line {}, column {})",
                        before.matches('\n').count() + 1,
                        column + 1
                    )
                });
                Err(Fault::new(field, format!("{error}{}", place.unwrap_or_default())))
            }
        }
    }

    pub(super) fn given(
        &self,
        label: &str,
        field: &'static str,
        text: &str,
    ) -> Result<Given, Fault> {
        Ok(Given::of(label, text, self.language(field, text)?))
    }
}

impl Given {
    pub(super) fn of(label: &str, text: &str, language: Language) -> Self {
        let is_described = matches!(language.form, Form::Description(_));
        Self { language: (!is_described).then_some(language), ..Self::text(label, dedent(text)) }
    }

    pub(super) fn text(label: &str, text: impl Into<String>) -> Self {
        Self { label: label.to_owned(), text: text.into(), language: None }
    }
}

/// A word that the task itself gives.
pub(super) fn word(field: &'static str, text: &str, alphabet: &Alphabet) -> Result<Word, Fault> {
    super::typed::word(text, 0..text.len(), alphabet).map_err(|error| Fault::new(field, error))
}

/// Reads `task.language` in the task's own alphabet and syntax.
macro_rules! language_of {
    ($task:expr) => {
        super::given::Reader::new($task.alphabet.as_deref(), $task.syntax)
            .language("language", &$task.language)
    };
}
pub(super) use language_of;
