//! Text into Markdown, and a Markdown cell back into text.

use std::borrow::Cow;

use super::{latex, printable, signs};

/// `text` with nothing in it that Markdown takes as markup.
pub(crate) fn markdown_text(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (at, sign) in printable(text).char_indices() {
        if "\\`*_[]<|~$&".contains(sign) || (at == 0 && "#>".contains(sign)) {
            escaped.push('\\');
        }
        escaped.push(if sign == '\n' { ' ' } else { sign });
    }
    escaped
}

/// What a reader sees of `cell`.
pub(super) fn plain(mut cell: &str) -> Cow<'_, str> {
    for fence in ["**", "__", "`"] {
        let inside = cell.strip_prefix(fence).and_then(|rest| rest.strip_suffix(fence));
        cell = inside.filter(|inside| !inside.is_empty()).unwrap_or(cell);
    }
    if cell.matches('$').count() >= 2 + cell.matches("\\$").count() {
        return latex::plain(cell).into();
    }
    if !cell.contains('\\') {
        return cell.into();
    }
    let punctuation = |text: &str| {
        signs::escaped(text).filter(|&(sign, length)| length == 2 && sign.is_ascii_punctuation())
    };
    signs::replace_escapes(cell, punctuation).into()
}
