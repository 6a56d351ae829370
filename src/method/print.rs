//! A derivation as a good student would hand it in.
