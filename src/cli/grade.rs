//! `nerode grade`.

use super::{Answer, Context};

/// Mark a class: a folder for each student, a file for each exercise
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &mut Context) -> anyhow::Result<Answer> {
    todo!()
}
