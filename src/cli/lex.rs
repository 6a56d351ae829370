//! `nerode lex`.

use super::{Answer, Context};

/// Split a text into tokens by named rules
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
