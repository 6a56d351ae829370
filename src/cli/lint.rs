//! `nerode lint`.

use super::{Answer, Context};

/// Find the faults in a problem set
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
