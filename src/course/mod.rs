//! Problem sets, judging an attempt, generated problems, and saved progress.

pub(crate) mod practice;
pub(crate) mod pumping;
