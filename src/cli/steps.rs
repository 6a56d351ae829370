//! `nerode steps`.

use super::{Answer, Context};

/// Print the worked solution by a textbook method
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
