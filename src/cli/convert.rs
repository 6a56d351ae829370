//! `nerode convert`.

use super::{Answer, Context};

/// Convert a language, or export it to hand in
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
