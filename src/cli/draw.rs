//! `nerode draw`.

use super::{Answer, Context};

/// Draw the diagram of a language
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
