//! `nerode info`.

use super::{Answer, Context};

/// Show facts about a language
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
