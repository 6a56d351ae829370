//! What heads a column or labels a move: a symbol, ε, a range such as `0..9`, or a list of these.

use crate::{
    language::Label,
    notation::signs::{self, only_char},
};

const WIDEST_RANGE: usize = 256;
const LONGEST_LIST: usize = 1_000;

pub(super) fn labels(text: &str) -> Option<Vec<Label>> {
    if let Some(label) = label(text) {
        return Some(vec![label]);
    }
    if text.len() > LONGEST_LIST {
        return None;
    }
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let list = inside('[', ']').or(inside('{', '}')).unwrap_or(text);
    let mut labels = Vec::new();
    let items: Vec<&str> = list.split(',').map(str::trim).collect();
    for (index, item) in items.iter().enumerate() {
        if matches!(*item, "..." | "…") {
            // `0,1,...,9`
            let (first, last) =
                (only_char(items.get(index.checked_sub(1)?)?)?, only_char(items.get(index + 1)?)?);
            labels.extend(between(first, last)?.map(Some));
        } else if let Some(label) = label(item) {
            labels.push(label);
        } else {
            labels.extend(range(item)?.map(Some));
        }
    }
    labels.sort_unstable();
    labels.dedup();
    Some(labels)
}

fn label(text: &str) -> Option<Label> {
    if signs::is_epsilon(text) || text == "∈" {
        return Some(None);
    }
    let quoted = |mark| only_char(text.strip_prefix(mark)?.strip_suffix(mark)?);
    let escaped = signs::escaped(text).filter(|&(_, length)| length == text.len());
    match only_char(text) {
        Some(signs::BLANK) => Some(' '),
        Some('Σ') => None,
        Some(symbol) => Some(symbol),
        None => escaped.map(|(symbol, _)| symbol).or(quoted('\'')).or(quoted('"')),
    }
    .map(Some)
}

fn range(text: &str) -> Option<impl Iterator<Item = char>> {
    let (first, last) =
        ["...", "..", "…", "-", "–"].iter().find_map(|dots| text.split_once(dots))?;
    between(only_char(first.trim())?, only_char(last.trim())?)
}

fn between(first: char, last: char) -> Option<std::ops::RangeInclusive<char>> {
    let range = first..=last;
    let is_sound = first < last
        && (last as usize - first as usize) < WIDEST_RANGE
        && range.clone().all(char::is_alphanumeric);
    is_sound.then_some(range)
}
