//! `nerode search`.

use super::{Answer, Context};

/// Print the lines that match a Unix expression
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
