//! The spellings that every notation shares: ε, ∅, subscripts, and symbols that need an escape.

use std::borrow::Cow;

use super::{ReadError, terminal};
use crate::language::{Alphabet, Word};

pub(super) const EPSILON_SIGNS: &str = "εϵλΛɛƐЄє∊𝜀𝜖𝜆";
const EPSILON_WORDS: [&str; 3] = ["epsilon", "eps", "lambda"];
pub(super) const EMPTY_SIGNS: &str = "∅ΦφϕØø⌀ɸ𝜙";
/// The words that stand for a sign in an expression. A longer one precedes its prefix.
#[rustfmt::skip]
pub(super) const SPELLED_SIGNS: [(&str, char); 13] = [
    ("epsilon", 'ε'), ("Epsilon", 'ε'), ("EPSILON", 'ε'), ("eps", 'ε'), ("Eps", 'ε'), ("EPS", 'ε'),
    ("lambda", 'ε'), ("Lambda", 'ε'), ("LAMBDA", 'ε'), ("emptyset", '∅'), ("phi", '∅'), ("Phi", '∅'),
    ("Sigma", 'Σ'),
];
/// How the space is written when it is a symbol.
pub(super) const BLANK: char = '␣';

fn is_sign(text: &str, signs: &str) -> bool {
    only_char(text).is_some_and(|sign| signs.contains(sign))
}

pub(super) fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

pub(super) fn is_epsilon(text: &str) -> bool {
    is_sign(text, EPSILON_SIGNS)
        || EPSILON_WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
        || matches!(text, "\\epsilon" | "\\varepsilon" | "\\lambda")
}

pub(super) fn is_empty_set(text: &str) -> bool {
    is_sign(text, EMPTY_SIGNS) || matches!(text, "{}" | "{ }" | "\\emptyset" | "\\varnothing")
}

/// A word as typed: nothing, `ε`, `λ` and `eps` are the empty word, unless they are a word over
/// `alphabet`. Spaces mean nothing, unless the space is a symbol.
pub(crate) fn read_word(text: &str, alphabet: &Alphabet) -> Word {
    let trimmed = text.trim();
    let is_spelled = trimmed.chars().all(|symbol| alphabet.contains(symbol));
    if !is_spelled && (is_epsilon(trimmed) || matches!(trimmed, "\"\"" | "''" | "()")) {
        return Word::default();
    }
    let symbol = |sign: char| match sign {
        _ if alphabet.contains(sign) => Some(sign),
        BLANK => Some(' '),
        _ => (!sign.is_whitespace() && !EPSILON_SIGNS.contains(sign)).then_some(upright(sign)),
    };
    text.chars().filter_map(symbol).collect()
}

/// `q_0`, `q_{0}` and `q₀` as `q0`.
pub(crate) fn plain_name(name: &str) -> String {
    plain_chars(name).map(|(_, sign)| sign).collect()
}

/// The characters of [`plain_name`], each with its place in `name`.
pub(super) fn plain_chars(name: &str) -> impl Iterator<Item = (usize, char)> + '_ {
    let mut chars = name.char_indices();
    let (mut previous, mut closing) = (' ', None);
    std::iter::from_fn(move || {
        loop {
            let (at, sign) = chars.next()?;
            let follows_letter = std::mem::replace(&mut previous, sign).is_alphabetic();
            if sign == '_' && follows_letter {
                let rest = &name[at + 1..];
                if let Some(length) = braced_subscript(rest) {
                    closing = Some(at + length + 2);
                    chars.next();
                    continue;
                }
                if rest.starts_with(|next: char| next.is_ascii_digit()) {
                    continue;
                }
            }
            if closing != Some(at) {
                let plain = if "′’".contains(sign) { '\'' } else { upright(sign) };
                return Some((at, subscript(sign).unwrap_or(plain)));
            }
        }
    })
}

/// The length of what stands in the braces of `{10}`.
fn braced_subscript(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('{')?;
    let length = inside.find(|sign: char| !sign.is_ascii_alphanumeric())?;
    (length > 0 && inside[length..].starts_with('}')).then_some(length)
}

/// The plain letter or digit for an italic or bold one, which is what a copied formula holds.
pub(super) fn upright(sign: char) -> char {
    const LETTERS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    match sign as usize {
        code @ 0x1d400..=0x1d6a3 => LETTERS[(code - 0x1d400) % LETTERS.len()].into(),
        code @ 0x1d7ce..=0x1d7ff => b"0123456789"[(code - 0x1d7ce) % 10].into(),
        0x210e => 'h',
        _ => sign,
    }
}

pub(super) fn subscript(sign: char) -> Option<char> {
    char::from_digit((sign as u32).checked_sub('₀' as u32)?, 10)
}

pub(super) fn superscript(sign: char) -> Option<char> {
    let digit = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == sign)?;
    char::from_digit(digit as u32, 10)
}

/// The character that a leading `\u{3b5}` stands for, and the length of that escape.
pub(super) fn code_point(text: &str) -> Option<(char, usize)> {
    let digits = text.strip_prefix("\\u{")?;
    let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
    let sign = char::from_u32(u32::from_str_radix(&digits[..length], 16).ok()?)?;
    Some((sign, length + 4))
}

/// The character that a leading `\+` or `\u{3b5}` stands for, and the length of that escape.
pub(super) fn escaped(text: &str) -> Option<(char, usize)> {
    code_point(text).or_else(|| {
        let sign = text.strip_prefix('\\')?.chars().next()?;
        Some((sign, 1 + sign.len_utf8()))
    })
}

/// `text` with each `\u{3b5}` as its character.
pub(super) fn decoded(text: &str) -> Cow<'_, str> {
    if text.contains("\\u{") { replace_escapes(text, code_point).into() } else { text.into() }
}

/// `text` with each escape that `escape` knows as its character.
pub(super) fn replace_escapes(
    mut text: &str,
    escape: impl Fn(&str) -> Option<(char, usize)>,
) -> String {
    let mut plain = String::new();
    while let Some(first) = text.chars().next() {
        let (sign, length) = escape(text).unwrap_or((first, first.len_utf8()));
        plain.push(sign);
        text = &text[length..];
    }
    plain
}

/// `symbol`, spelled so that no reader takes it for anything else.
pub(super) fn write_symbol(symbol: char) -> String {
    match symbol {
        ' ' => BLANK.to_string(),
        _ if symbol.is_ascii_punctuation() => format!("\\{symbol}"),
        _ if terminal::is_ordinary(symbol) => symbol.to_string(),
        _ => symbol.escape_unicode().to_string(),
    }
}

/// `{a, b}`, or the number of symbols if there are too many to list.
pub(super) fn listed(alphabet: &Alphabet) -> String {
    if alphabet.len() > 16 {
        return format!("{} symbols", alphabet.len());
    }
    let symbols: Vec<String> = alphabet.iter().map(shown).collect();
    format!("{{{}}}", symbols.join(", "))
}

/// `symbol` as it stands in a message.
pub(super) fn shown(symbol: char) -> String {
    if symbol.is_ascii_graphic() { symbol.to_string() } else { write_symbol(symbol) }
}

/// A note that `marks` were each read as a `noun`, which a reader may not have meant.
pub(super) fn marks_note(marks: impl IntoIterator<Item = char>, noun: &str) -> Option<String> {
    match &marks.into_iter().take(8).map(shown).collect::<Vec<_>>()[..] {
        [] => None,
        [mark] => Some(format!("{mark} is read as a {noun}.")),
        marks => Some(format!("{} are read as {noun}s.", marks.join(" "))),
    }
}

/// How the cure for a foreign symbol begins to list the alphabet.
pub(crate) const USE_ONLY: &str = "use only its";

/// [`check_symbol`]'s error for the letter at `at` in `text`, which may have been meant for ε or ∅.
pub(super) fn with_spelling(error: ReadError, text: &str, at: usize) -> ReadError {
    let covers = |word: &str| {
        let mut places =
            (at.saturating_sub(word.len() - 1)..=at).map(|from| from..from + word.len());
        places.any(|place| text.get(place).is_some_and(|it| it.eq_ignore_ascii_case(word)))
    };
    let hint = match ["phi", "empty", "null", "none"].into_iter().any(covers) {
        true => "for the empty set type {}, and for the empty word eps",
        false if covers("e") => "for the empty word type eps",
        false => return error,
    };
    ReadError { cure: error.cure.map(|cure| format!("{hint}; else {cure}")), ..error }
}

/// A note on a letter that some books use as a sign, if it is the odd one out in `alphabet`.
pub(super) fn lookalike_note(alphabet: &Alphabet) -> Option<String> {
    let mut odd = alphabet.iter().filter(|symbol| !matches!(symbol, 'a'..='c' | '0'..='9'));
    let letter = odd.next().filter(|_| odd.next().is_none() && alphabet.len() > 1)?;
    Some(format!("{letter} is read as a symbol; {}.", lookalike(letter)?))
}

fn lookalike(letter: char) -> Option<&'static str> {
    match letter {
        'e' | 'E' => Some("for the empty word write eps"),
        'U' | 'u' | 'v' => Some("for union in an expression write +"),
        _ => None,
    }
}

/// Refuses a symbol that a fixed alphabet does not have. The error has yet to be given its place.
pub(super) fn check_symbol(symbol: char, alphabet: Option<&Alphabet>) -> Result<char, ReadError> {
    match alphabet {
        Some(alphabet) if !alphabet.contains(symbol) => Err(ReadError::whole(
            format!("{} is not in the alphabet", shown(symbol)),
            format!(
                "{USE_ONLY} {}",
                match alphabet.len() {
                    0..=16 => format!("symbols, {}", listed(alphabet)),
                    _ => listed(alphabet),
                }
            ),
        )),
        _ => Ok(symbol),
    }
}
