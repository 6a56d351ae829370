//! Text into LaTeX that needs no package, and pasted LaTeX back into text.

use super::{ascii, signs};

/// The commands of math mode that are one sign. The first for a sign is the one written.
#[rustfmt::skip]
const SIGNS: [(&str, char); 87] = [
    ("varepsilon", 'ε'), ("epsilon", 'ε'), ("epsilon", 'ϵ'), ("eps", 'ε'), ("emptyset", '∅'),
    ("varnothing", '∅'), ("empty", '∅'), ("rightarrow", '→'), ("to", '→'), ("longrightarrow", '→'),
    ("leftarrow", '←'), ("leftrightarrow", '↔'), ("Rightarrow", '⇒'), ("Leftrightarrow", '⇔'),
    ("mapsto", '↦'), ("vdash", '⊢'), ("equiv", '≡'), ("approx", '≈'), ("neq", '≠'), ("leq", '≤'),
    ("geq", '≥'), ("in", '∈'), ("notin", '∉'), ("cup", '∪'), ("cap", '∩'), ("subseteq", '⊆'),
    ("subset", '⊂'), ("supseteq", '⊇'), ("setminus", '∖'), ("wedge", '∧'), ("vee", '∨'),
    ("neg", '¬'), ("oplus", '⊕'), ("forall", '∀'), ("exists", '∃'), ("infty", '∞'), ("cdot", '·'),
    ("circ", '∘'), ("times", '×'), ("times", '✗'), ("surd", '✓'), ("bullet", '•'), ("ldots", '…'),
    ("dots", '…'), ("cdots", '⋯'), ("ast", '∗'), ("star", '⋆'), ("langle", '⟨'), ("rangle", '⟩'),
    ("uparrow", '↑'), ("downarrow", '↓'), ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'),
    ("delta", 'δ'), ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'),
    ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'),
    ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("varphi", 'φ'), ("phi", 'ϕ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'),
    ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
    ("mid", '|'), ("vert", '|'), ("backslash", '\\'),
];

/// The same, for text mode.
const TEXT_SIGNS: [(&str, char); 6] = [
    ("textbackslash", '\\'),
    ("textasciicircum", '^'),
    ("textasciitilde", '~'),
    ("textvisiblespace", signs::BLANK),
    ("textendash", '–'),
    ("textemdash", '—'),
];

/// Commands that change only how things look.
#[rustfmt::skip]
const STYLES: [&str; 32] = [
    "text", "textbf", "textit", "texttt", "textrm", "textsf", "emph", "mbox", "mathrm", "mathbf",
    "mathit", "mathtt", "mathsf", "boldsymbol", "bf", "it", "tt", "rm", "left", "right", "big",
    "Big", "bigl", "bigr", "quad", "qquad", "hline", "toprule", "midrule", "bottomrule",
    "centering", "displaystyle",
];

/// Commands that show nothing of their first so many arguments.
const HIDDEN: [(&str, usize); 8] = [
    ("begin", 2),
    ("end", 1),
    ("cline", 1),
    ("multicolumn", 2),
    ("hspace", 1),
    ("phantom", 1),
    ("label", 1),
    ("rowcolor", 1),
];

/// `text`, with its signs, as LaTeX text that pdflatex takes.
pub(crate) fn latex_text(text: &str) -> String {
    let text = text.replace("->", "→");
    let mut out = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(sign) = chars.next() {
        let command =
            |table: &[(&'static str, char)]| Some(table.iter().find(|it| it.1 == sign)?.0);
        match sign {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', sign]),
            // In braces, since after the `\\` that ends a row these would belong to it.
            '[' | ']' | '*' => out.extend(['{', sign, '}']),
            '<' | '>' | '|' => out.extend(['$', sign, '$']),
            '"' | '`' => out += &format!("\\texttt{{{sign}}}"),
            // Two in a row would make a ligature.
            '-' | '\'' if chars.peek() == Some(&sign) => out.extend([sign, '{', '}']),
            '\n' | '\t' => out.push(' '),
            'δ' if chars.next_if_eq(&'\u{302}').is_some() => out += "$\\hat{\\delta}$",
            '⁺' => out += "$^{+}$",
            _ => match (command(&TEXT_SIGNS), command(&SIGNS)) {
                (Some(name), _) => out += &format!("\\{name}{{}}"),
                (_, Some(name)) => out += &format!("$\\{name}$"),
                _ => out += &unnamed(sign),
            },
        }
    }
    out
}

fn unnamed(sign: char) -> String {
    if let Some(digit) = signs::superscript(sign) {
        format!("$^{{{digit}}}$")
    } else if let Some(digit) = signs::subscript(sign) {
        format!("$_{{{digit}}}$")
    } else if sign.is_control() {
        latex_text(&sign.escape_unicode().to_string())
    } else if sign.is_ascii() || (('À'..='ÿ').contains(&sign) && !"ÐÞðþ".contains(sign)) {
        sign.to_string()
    } else {
        latex_text(&ascii(&sign.to_string()))
    }
}

/// The name of the command that `text` begins with.
pub(super) fn command(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let length = rest.find(|sign: char| !sign.is_ascii_alphabetic()).unwrap_or(rest.len());
    (length > 0).then(|| &rest[..length])
}

pub(super) fn sign(command: &str) -> Option<char> {
    SIGNS.iter().chain(&TEXT_SIGNS).find(|(name, _)| *name == command).map(|&(_, sign)| sign)
}

pub(super) fn is_style(command: &str) -> bool {
    STYLES.contains(&command)
}

/// What a reader sees of `text`. A command that is not known stays as it is.
pub(super) fn plain(mut text: &str) -> String {
    let mut out = String::new();
    while let Some(first) = text.chars().next() {
        if let Some((sign, length)) = signs::code_point(text) {
            out.push(sign);
            text = &text[length..];
            continue;
        }
        if let Some(name) = command(text) {
            text = &text[1 + name.len()..];
            if let Some(sign) = sign(name) {
                out.push(sign);
            } else if let Some(&(_, count)) = HIDDEN.iter().find(|(hidden, _)| *hidden == name) {
                text = (0..count).fold(text, |text, _| after_argument(text));
            } else if !is_style(name) {
                out += &format!("\\{name}");
            }
            continue;
        }
        text = &text[first.len_utf8()..];
        match first {
            '%' => break,
            '$' | '{' | '}' => {}
            '~' => out.push(' '),
            '\\' => {
                let Some(next) = text.chars().next() else { break };
                text = &text[next.len_utf8()..];
                match next {
                    '(' | ')' | '[' | ']' | '!' | '\\' => {}
                    ',' | ';' | ':' => out.push(' '),
                    _ => out.push(next),
                }
            }
            _ => out.push(first),
        }
    }
    out.trim().to_owned()
}

/// `text` without a leading `[option]` and `{argument}`.
fn after_argument(text: &str) -> &str {
    let text =
        text.strip_prefix('[').map_or(text, |rest| rest.split_once(']').map_or("", |it| it.1));
    if !text.starts_with('{') {
        return text;
    }
    let mut depth = 0;
    let end = text.bytes().position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    });
    end.map_or("", |end| &text[end + 1..])
}
