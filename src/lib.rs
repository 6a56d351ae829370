//! An offline terminal tutor for regular languages.

mod cli;
mod course;
mod diagram;
mod feedback;
mod language;
mod method;
mod notation;
mod tui;

pub use cli::run;
