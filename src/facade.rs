//! What the library promises to other programs: read a language, test a word, compare two.

use std::fmt;

use crate::{
    language::{self, Form, Limits, Word},
    notation::{self, Options, Syntax},
};

/// A language, read from an expression, a table, a grammar, a description or a JFLAP file.
///
/// Reading recurses as deep as an expression is nested, which is at most 1,000 levels. Read text
/// that others wrote on a thread with a large stack; the program itself uses 64 MiB.
#[derive(Clone, Debug)]
pub struct Language(language::Language);

impl Language {
    /// Recognizes the notation by its content. In an expression, `+` is union.
    pub fn read(text: &str) -> Result<Self, Error> {
        Self::read_as(text, Syntax::Textbook)
    }

    /// As [`read`](Self::read), but in an expression `|` is union and `+` is one or more.
    pub fn read_unix(text: &str) -> Result<Self, Error> {
        Self::read_as(text, Syntax::Unix)
    }

    fn read_as(text: &str, syntax: Syntax) -> Result<Self, Error> {
        let reading = notation::read(text, &Options { alphabet: None, syntax })
            .map_err(|error| Error(error.render("the text", text)))?;
        let language = reading.language;
        // Compiled now, so that testing a word is quick and cannot fail.
        Ok(Self(match language.form {
            Form::Automaton(_) | Form::Description(_) => language,
            _ => language.to_nfa(&Limits::default()).map_err(Error::of)?.into_owned().into(),
        }))
    }

    /// Whether `word` is in the language. Each character is one symbol, and `""` is the empty word.
    pub fn accepts(&self, word: &str) -> bool {
        let word = Word::from(word);
        word.iter().all(|&symbol| self.0.alphabet.contains(symbol))
            && self.0.membership(&Limits::default()).is_ok_and(|it| it.accepts(&word))
    }

    /// Decides whether the two have the same words, with `self` on the left.
    ///
    /// # Errors
    ///
    /// If it takes more than four million states, or if a description that ties two unbounded
    /// counts (`a^n b^n`) agrees with the other language on every short word.
    pub fn compare(&self, other: &Self) -> Result<Comparison, Error> {
        let found = self.0.compare(&other.0, &Limits::default()).map_err(Error::of)?;
        Ok(Comparison {
            only_left: found.only_left.as_ref().map(Word::text),
            only_right: found.only_right.as_ref().map(Word::text),
        })
    }
}

/// How two languages differ. Each word is the shortest, ties going to the first in code-point order.
///
/// If one of them is a description that ties two unbounded counts, only short words were tried:
/// the languages do differ, but a direction without a word is unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comparison {
    only_left: Option<String>,
    only_right: Option<String>,
}

impl Comparison {
    /// Whether the two have exactly the same words.
    pub fn is_equivalent(&self) -> bool {
        self.only_left.is_none() && self.only_right.is_none()
    }

    /// A word that only the left language has.
    pub fn only_left(&self) -> Option<&str> {
        self.only_left.as_deref()
    }

    /// A word that only the right language has.
    pub fn only_right(&self) -> Option<&str> {
        self.only_right.as_deref()
    }
}

/// Text that cannot be read, or work that is over a limit. It displays as a message for people.
#[derive(Clone, Debug)]
pub struct Error(String);

impl Error {
    fn of(error: language::Error) -> Self {
        Self(error.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
