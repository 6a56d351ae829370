//! `nerode open`.

use super::{Answer, Context};

/// Open the tutor on an exercise, a problem set or a language
#[derive(clap::Args, Default)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
