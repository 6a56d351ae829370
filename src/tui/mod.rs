//! The tutor: key, action, update, draw.
