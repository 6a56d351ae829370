//! Generated problems.
