//! The pumping game.
