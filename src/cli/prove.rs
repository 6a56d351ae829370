//! `nerode prove`.

use super::{Answer, Context};

/// Check a chain of equal expressions, one a line
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
