//! `nerode completions`.

use super::{Answer, Context};

/// Print a completion script for a shell
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
