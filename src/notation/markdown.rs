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
pub(super) fn plain(cell: &str) -> Cow<'_, str> {
    if !cell.contains(['\\', '*', '`', '$', '<']) {
        return cell.into();
    }
    let is_paired = |cell: &str, fence: &str| {
        cell.matches(fence).count() >= 2 + cell.matches(&format!("\\{fence}")).count()
    };
    let unfenced =
        |cell: String, fence| if is_paired(&cell, fence) { cell.replace(fence, "") } else { cell };
    let untagged = if cell.contains("\\<") {
        cell.to_owned()
    } else {
        cell.replace("<sub>", "").replace("</sub>", "")
    };
    let cell = ["**", "`"].into_iter().fold(untagged, unfenced);
    if is_paired(&cell, "$") {
        return latex::plain(&cell).into();
    }
    let punctuation = |text: &str| {
        signs::escaped(text).filter(|&(sign, length)| length == 2 && sign.is_ascii_punctuation())
    };
    signs::replace_escapes(&cell, punctuation).into()
}
