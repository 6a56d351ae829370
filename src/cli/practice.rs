//! `nerode practice`.

use super::{Answer, Context};

/// Generate fresh problems
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
