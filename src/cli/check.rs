//! `nerode check`.

use super::{Answer, Context};

/// Judge an answer to an exercise, or against a language
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
