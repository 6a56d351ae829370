//! `nerode equiv`.

use super::{Answer, Context};

/// Compare two languages
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
