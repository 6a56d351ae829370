//! The last pass over text on its way to a terminal: nothing that controls it, and ASCII if asked.

use unicode_width::UnicodeWidthChar;

use super::signs::{self, EMPTY_SIGNS, EPSILON_SIGNS};

/// `text` with control characters other than line ends and tabs made visible and harmless.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for sign in text.chars() {
        match sign {
            '\n' | '\t' => shown.push(sign),
            _ if controls(sign) => shown.extend(sign.escape_unicode()),
            _ => shown.push(sign),
        }
    }
    shown
}

/// Control characters, and those that reorder or break a line.
pub(super) fn controls(sign: char) -> bool {
    sign.is_control()
        || matches!(sign, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether `sign` is visible, means nothing in any notation, and is not respelled by [`ascii`].
pub(super) fn is_ordinary(sign: char) -> bool {
    if sign.is_ascii() {
        return sign.is_ascii_alphanumeric();
    }
    !controls(sign)
        && sign.width().is_some_and(|width| width > 0)
        && spelling(sign).is_none()
        && raised(sign).is_none()
        && signs::subscript(sign).is_none()
        && signs::upright(sign) == sign
}

/// `text` in ASCII alone, in spellings that the readers take back. A character that has no
/// spelling becomes its code point, `\u{e9}`.
pub(crate) fn ascii(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut out = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(sign) = chars.next() {
        if sign.is_ascii() {
            out.push(sign);
        } else if let Some(digit) = signs::subscript(sign) {
            out.push(digit);
        } else if let Some(first) = raised(sign) {
            let mut exponent = String::from(first);
            while let Some(next) = chars.peek().and_then(|&next| raised(next)) {
                exponent.push(next);
                chars.next();
            }
            let runs_on = chars.peek().is_some_and(char::is_ascii_digit) && exponent != "+";
            let is_bare = !runs_on && (exponent.len() == 1 || exponent.parse::<u32>().is_ok());
            out += &if is_bare { format!("^{exponent}") } else { format!("^{{{exponent}}}") };
        } else if let Some(spelled) = spelling(sign) {
            // A word that touches a letter would read as more symbols.
            let is_word =
                spelled.len() > 1 && spelled.bytes().all(|byte| byte.is_ascii_alphabetic());
            let before = out.ends_with(|last: char| last.is_ascii_alphabetic());
            let after = chars.peek().is_some_and(|next| next.is_alphabetic());
            if !is_word || !(before || after) {
                out.push_str(spelled);
            } else if sign.is_alphabetic() {
                out += &format!("({spelled})");
            } else {
                let gap = |touches| if touches { " " } else { "" };
                out += &format!("{}{spelled}{}", gap(before), gap(after));
            }
        } else {
            out.extend(sign.escape_unicode());
        }
    }
    out
}

/// Whether [`ascii`] could make one of `names` into another, by spelling out an `ε` or a `∅`.
pub(super) fn may_clash<'a>(mut names: impl Iterator<Item = &'a str>) -> bool {
    names.any(|name| name.contains("eps") || name.contains("{}"))
}

fn raised(sign: char) -> Option<char> {
    let mut letters = "⁺⁻⁽⁾ⁿⁱʲᵏᵐᵖᴿ".chars().zip("+-()nijkmpR".chars());
    signs::superscript(sign).or_else(|| Some(letters.find(|&(high, _)| high == sign)?.1))
}

fn spelling(sign: char) -> Option<&'static str> {
    Some(match sign {
        'λ' => "lambda",
        _ if EPSILON_SIGNS.contains(sign) => "eps",
        _ if EMPTY_SIGNS.contains(sign) => "{}",
        signs::BLANK => "\\u{20}",
        'δ' => "delta",
        'Δ' => "Delta",
        'Σ' | '∑' => "Sigma",
        '\u{302}' | 'ˆ' | '↑' | '▲' | '△' | '▴' => "^",
        '↓' | '▼' | '▽' | '▾' => "v",
        '→' | '⟶' | '↦' | '➔' | '➜' => "->",
        '←' | '⟵' => "<-",
        '↔' | '⇄' => "<->",
        '⇒' | '⟹' => "=>",
        '⇐' => "<=",
        '⇔' | '⟺' => "<=>",
        '⊢' => "|-",
        '▶' | '►' | '▸' | '▷' | '›' | '❯' | '⟩' | '↳' => ">",
        '◀' | '◄' | '◂' | '◁' | '‹' | '⟨' => "<",
        '↵' | '⏎' => "Enter",
        '≡' => "==",
        '≢' => "=/=",
        '≈' | '∼' => "~",
        '≠' => "!=",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '∈' => "in",
        '∉' => "not in",
        '∪' | '⋃' => "U",
        '∩' | '⋂' | '∧' => "&",
        '∨' | '∣' | '¦' => "|",
        '¬' => "!",
        '⊕' => "xor",
        '⊆' => "subset of",
        '⊂' => "proper subset of",
        '⊇' => "superset of",
        '∖' => "\\",
        '∀' => "for all ",
        '∃' => "there is ",
        '∞' => "infinity",
        '∎' | '█' | '▓' | '■' | '▪' => "#",
        '…' | '⋯' => "...",
        '⋮' => ":",
        '·' | '⋅' | '∙' | '∘' | '░' | '▒' | '□' => ".",
        '∗' | '⋆' | '★' | '＊' | '•' | '●' | '◆' => "*",
        '○' | '◦' | '◯' | '◇' | '☆' | '◐' | '◎' => "o",
        '×' | '✗' | '✘' | '✕' => "x",
        '✓' | '✔' | '＋' => "+",
        '±' => "+/-",
        '‐'..='―' | '−' => "-",
        '‘' | '’' | '′' => "'",
        '“' | '”' | '„' | '«' | '»' | '″' => "\"",
        '（' => "(",
        '）' => ")",
        '─' | '━' | '┄' | '┈' | '╌' | '╴' | '╶' => "-",
        '═' => "=",
        '│' | '┃' | '║' | '┆' | '┊' | '╎' | '╵' | '╷' | '▌' | '▏' | '▎' => {
            "|"
        }
        '\u{2500}'..='\u{257f}' => "+",
        _ if sign.is_whitespace() => " ",
        _ => return None,
    })
}
