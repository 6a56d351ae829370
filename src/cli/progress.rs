//! `nerode progress`.

use super::{Answer, Context};

/// Show, carry over or reset saved progress
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
