//! Reading what a student types for a step: states, sets, pairs and blocks of them, yes or no.
//!
//! Braces are optional, commas and spaces both separate, and a name that holds either can be quoted.

use std::ops::Range;

use crate::{
    language::{Dfa, Names, Nfa, StateId, StateSet},
    notation::{ReadError, plain_name, wording},
};

type Span = Range<usize>;

const OPENING: [char; 4] = ['{', '[', '(', '⟨'];
const CLOSING: [char; 4] = ['}', ']', ')', '⟩'];
const NOTHING: [&str; 11] = ["-", "∅", "Ø", "ø", "Φ", "φ", "ϕ", "–", "none", "empty", "phi"];
const NAMES_LISTED: usize = 8;

/// The names that an entry may use. A state's id is its place among them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Roster {
    names: Vec<String>,
}

impl From<&Nfa> for Roster {
    fn from(nfa: &Nfa) -> Self {
        nfa.states().map(|state| nfa.name(state)).collect()
    }
}

impl From<&Dfa> for Roster {
    fn from(dfa: &Dfa) -> Self {
        dfa.states().map(|state| dfa.name(state)).collect()
    }
}

impl<S: Into<String>> FromIterator<S> for Roster {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        Self { names: names.into_iter().map(Into::into).collect() }
    }
}

impl Roster {
    /// One state, as `q1` or `{q1}`.
    pub(crate) fn state(&self, entry: &str) -> Result<StateId, ReadError> {
        if let Some(state) = self.find(entry.trim()) {
            return Ok(state);
        }
        match self.list(entry)?[..] {
            [state] => Ok(state),
            _ => Err(ReadError::at(0..entry.len(), "one state is wanted here", self.choice())),
        }
    }

    /// `{q0,q1}`, `q0 q1` or `q0q1`; `-` or `{}` for none.
    pub(crate) fn set(&self, entry: &str) -> Result<StateSet, ReadError> {
        Ok(self.list(entry)?.into_iter().collect())
    }

    /// As [`Self::set`], in the order typed and with repeats.
    pub(crate) fn list(&self, entry: &str) -> Result<Vec<StateId>, ReadError> {
        if entry.trim().is_empty() {
            let cure = "type the states' names, or - for none";
            return Err(ReadError::at(0..entry.len(), "nothing was typed", cure));
        }
        self.members(entry, 0..entry.len())
    }

    /// `(p,q)` or `p q`: one of these states, then one of `second`'s.
    pub(crate) fn pair(&self, second: &Self, entry: &str) -> Result<[StateId; 2], ReadError> {
        let mut parts = items(entry, 0..entry.len())?;
        if let [whole] = &parts[..]
            && let Some(inner) = inside(entry, whole)
        {
            parts = items(entry, inner)?;
        }
        if let [left, right] = &parts[..] {
            return Ok([self.one(entry, left)?, second.one(entry, right)?]);
        }
        let joined = if let [only] = &parts[..] { &entry[only.clone()] } else { "" };
        let mut splits = joined
            .char_indices()
            .filter_map(|(at, _)| Some([self.find(&joined[..at])?, second.find(&joined[at..])?]));
        match (splits.next(), splits.next()) {
            (Some(pair), None) => Ok(pair),
            _ => Err(ReadError::at(
                0..entry.len(),
                "a pair of states is wanted here",
                "type two names with a comma or a space between them",
            )),
        }
    }

    /// `{a,e} {b,h}`, `a e | b h`, `a,e b,h` or `ae bh`; `-` for none. The blocks are sorted, and no
    /// two share a state. States that were not typed are in none.
    pub(crate) fn blocks(&self, entry: &str) -> Result<Vec<StateSet>, ReadError> {
        let mut blocks = Vec::new();
        let mut seen = StateSet::new();
        for span in self.block_spans(entry)? {
            let block: StateSet = self.members(entry, span.clone())?.into_iter().collect();
            if let Some(twice) = block.iter().find(|&&state| !seen.insert(state)) {
                let cause = format!("{} is in two blocks", self.names[twice.index()]);
                return Err(ReadError::at(span, cause, "each state belongs to just one"));
            }
            blocks.extend((!block.is_empty()).then_some(block));
        }
        blocks.sort();
        Ok(blocks)
    }

    /// As [`Self::blocks`], but the sets may overlap.
    pub(crate) fn sets(&self, entry: &str) -> Result<Vec<StateSet>, ReadError> {
        let set = |span| Ok(self.members(entry, span)?.into_iter().collect());
        self.block_spans(entry)?.into_iter().map(set).collect()
    }

    /// The name of `state` as it must be typed.
    pub(crate) fn write_state(&self, state: StateId) -> String {
        let name = &self.names[state.index()];
        let is_whole = items(name, 0..name.len())
            .is_ok_and(|parts| matches!(&parts[..], [only] if only.len() == name.len()));
        if is_whole && name != "|" && !name.contains('"') {
            name.clone()
        } else {
            format!("\"{}\"", name.replace('"', "\"\""))
        }
    }

    /// `{q0,q1}` or `∅`, which [`Self::set`] reads back.
    pub(crate) fn write_set(&self, states: &StateSet) -> String {
        let names: Vec<String> = states.iter().map(|&state| self.write_state(state)).collect();
        if names.is_empty() {
            return ["∅", "-"].into_iter().find(|sign| !self.has(sign)).unwrap_or("{ }").to_owned();
        }
        format!("{{{}}}", names.join(","))
    }

    /// As [`Self::write_set`], with no braces round a single state.
    pub(crate) fn write_bare(&self, states: &StateSet) -> String {
        let only = states.first().filter(|_| states.len() == 1);
        let bare = only.map(|&state| self.write_state(state));
        bare.filter(|name| self.set(name).as_ref() == Ok(states))
            .unwrap_or_else(|| self.write_set(states))
    }

    /// "a, b and c", to stand in a sentence.
    pub(crate) fn listing<'a>(&self, states: impl IntoIterator<Item = &'a StateId>) -> String {
        let names: Vec<_> = states.into_iter().map(|state| &self.names[state.index()]).collect();
        wording::list(&names)
    }

    /// Whether a state has just this name.
    pub(crate) fn has(&self, name: &str) -> bool {
        self.names.iter().any(|own| own == name)
    }

    /// `{a,e} {b,h}` or `-`, which [`Self::blocks`] reads back.
    pub(crate) fn write_blocks(&self, blocks: &[StateSet]) -> String {
        let blocks: Vec<String> = blocks.iter().map(|block| self.write_set(block)).collect();
        if blocks.is_empty() { "-".to_owned() } else { blocks.join(" ") }
    }

    fn block_spans(&self, entry: &str) -> Result<Vec<Span>, ReadError> {
        let whole = 0..entry.len();
        let parts = items(entry, whole.clone())?;
        let text = |span: &Span| &entry[span.clone()];
        let hull = |run: &[Span]| Some(run.first()?.start..run.last()?.end);
        if parts.iter().any(|part| text(part) == "|") {
            return Ok(parts.split(|part| text(part) == "|").filter_map(hull).collect());
        }
        let is_name = |part: &Span| self.find(text(part)).is_some();
        let is_bare = |part: &Span| is_name(part) && !self.is_braced_set(entry, part);
        match &parts[..] {
            [] => Err(ReadError::at(whole, "nothing was typed", "type blocks as {a,b} {c}")),
            [only] => {
                let inner = inside(entry, only).map(|inner| items(entry, inner)).transpose()?;
                let is_block = |part: &Span| inside(entry, part).is_some() && !is_name(part);
                Ok(inner.filter(|inner| inner.iter().any(is_block)).unwrap_or(parts))
            }
            _ if !parts.iter().all(is_bare) => Ok(parts),
            _ => {
                let has_comma = |a: &Span, b: &Span| entry[a.end..b.start].contains(',');
                let runs: Vec<Span> = parts.chunk_by(has_comma).filter_map(hull).collect();
                if runs.len() < parts.len() {
                    Ok(runs)
                } else if parts.len() < self.names.len() {
                    Ok(vec![whole])
                } else {
                    let cure = "put braces round each block, or a | between blocks";
                    Err(ReadError::at(whole, "this could be one block or several", cure))
                }
            }
        }
    }

    /// Whether `span` is braces round names, even if the whole is a name too.
    fn is_braced_set(&self, entry: &str, span: &Span) -> bool {
        entry[span.clone()].starts_with('{')
            && inside(entry, span).is_some_and(|inner| self.each(entry, inner).is_ok())
    }

    fn members(&self, entry: &str, span: Span) -> Result<Vec<StateId>, ReadError> {
        let parts = items(entry, span.clone())?;
        if let [only] = &parts[..] {
            let text = &entry[only.clone()];
            let is_name = self.find(text).is_some();
            if is_nothing(text) && !self.has(text) {
                return Ok(Vec::new());
            }
            if let Some(inner) = inside(entry, only)
                && (!is_name || self.is_braced_set(entry, only))
            {
                // Where names have brackets of their own, `(p,q)` was meant as one of them.
                let is_one = !entry[inner.clone()].contains(OPENING)
                    && self.names.iter().all(|name| name.starts_with(OPENING) || name == "∅");
                let whole = || self.one(entry, only).map(|state| vec![state]);
                return self
                    .each(entry, inner)
                    .or_else(|error| if is_one { whole() } else { Err(error) });
            }
        }
        self.each(entry, span)
    }

    fn each(&self, entry: &str, span: Span) -> Result<Vec<StateId>, ReadError> {
        let mut states = Vec::new();
        let parts = items(entry, span.clone())?;
        for part in &parts {
            match self.one(entry, part) {
                Ok(state) => states.push(state),
                Err(error) => match (self.run_together(&entry[part.clone()]), parts.len()) {
                    (Some(several), _) => states.extend(several),
                    (None, 1) if is_nothing(&entry[part.clone()]) => {}
                    (None, _) => return Ok(vec![self.find(entry[span].trim()).ok_or(error)?]),
                },
            }
        }
        Ok(states)
    }

    /// `ae` or `q0q1`, which has one reading only if all names are equally long.
    fn run_together(&self, text: &str) -> Option<Vec<StateId>> {
        let length = self.names.first()?.chars().count();
        let is_even = |name: &String| name.chars().count() == length || name == "dead";
        if length == 0 || !self.names.iter().all(is_even) {
            return None;
        }
        let signs: Vec<char> = text.chars().collect();
        let states: Option<Vec<StateId>> =
            signs.chunks(length).map(|name| self.find(&String::from_iter(name))).collect();
        states.filter(|states| StateSet::from_iter(states.iter().copied()).len() == states.len())
    }

    fn one(&self, entry: &str, span: &Span) -> Result<StateId, ReadError> {
        let text = &entry[span.clone()];
        self.find(text).ok_or_else(|| {
            let distance = |name: &str| strsim::damerau_levenshtein(&folded(name), &folded(text));
            let is_near = |name: &&String| text.chars().count() > 1 && distance(name) <= 1;
            let cure = match self.names.iter().filter(is_near).collect::<Vec<_>>()[..] {
                [name] => format!("did you mean {name}?"),
                _ => self.choice(),
            };
            ReadError::at(span.clone(), format!("there is no state {text}"), cure)
        })
    }

    fn choice(&self) -> String {
        let listed = &self.names[..self.names.len().min(NAMES_LISTED)];
        let more = if listed.len() < self.names.len() { ", …" } else { "" };
        format!("the states are {}{more}", listed.join(", "))
    }

    /// The exact name wins; a looser spelling must fit one state only.
    fn find(&self, text: &str) -> Option<StateId> {
        let quoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let text = quoted.map_or_else(|| text.to_owned(), |name| name.replace("\"\"", "\""));
        let spelled = |spelling: fn(&str) -> String| {
            let wanted = spelling(&text);
            let mut fits = (0..self.names.len()).filter(|&at| spelling(&self.names[at]) == wanted);
            fits.next().filter(|_| fits.next().is_none())
        };
        let exact = self.names.iter().position(|name| *name == text);
        exact.or_else(|| spelled(canonical)).or_else(|| spelled(folded)).map(StateId::new)
    }
}

/// The blocks of a partition as the states of a DFA, in the order given. States in one block must
/// move to one block. A merged state is named `[a,e]`, or after its first member if that is clearer.
pub(crate) fn quotient(dfa: &Dfa, blocks: &[StateSet]) -> Dfa {
    const LONGEST_NAME: usize = 24;
    let mut block_of = vec![StateId::default(); dfa.state_count()];
    let mut finals = fixedbitset::FixedBitSet::with_capacity(blocks.len());
    let mut names = Names::default();
    for (number, block) in blocks.iter().enumerate() {
        block.iter().for_each(|state| block_of[state.index()] = StateId::new(number));
        finals.set(number, block.iter().any(|&state| dfa.is_final(state)));
        let members: Vec<_> = block.iter().map(|&state| dfa.name(state)).collect();
        let merged = format!("[{}]", members.join(","));
        let is_clear = members.len() > 1
            && merged.chars().count() <= LONGEST_NAME
            && members.concat().chars().all(|sign| sign.is_alphanumeric() || "_'".contains(sign))
            && dfa.states().all(|state| canonical(&dfa.name(state)) != canonical(&merged));
        names.push(if is_clear { &merged } else { &members[0] });
    }
    let rows = blocks.iter().filter_map(StateSet::first).flat_map(|&state| dfa.row(state));
    let delta = rows.map(|target| block_of[target.index()]).collect();
    Dfa::new(dfa.alphabet().clone(), block_of[dfa.start().index()], finals, delta).with_names(names)
}

pub(crate) fn yes_no(entry: &str) -> Result<bool, ReadError> {
    match &*entry.trim().to_lowercase() {
        "y" | "yes" | "true" => Ok(true),
        "n" | "no" | "false" => Ok(false),
        _ => Err(ReadError::at(0..entry.len(), "this is a yes or no question", "type yes or no")),
    }
}

/// The names in a list such as `B,D,C` or `{p,q} {q}`, not yet looked up.
pub(crate) fn names(list: &str) -> Result<Vec<String>, ReadError> {
    let name = |span: Span| list[span].trim_matches('"').to_owned();
    Ok(items(list, 0..list.len())?.into_iter().map(name).collect())
}

/// The place among `choices` of the only one that begins with `entry`.
pub(crate) fn choice(entry: &str, choices: &[&str]) -> Result<usize, ReadError> {
    let typed = entry.trim().to_lowercase();
    let mut fits = (0..choices.len()).filter(|&at| choices[at].to_lowercase().starts_with(&typed));
    fits.next().filter(|_| fits.next().is_none()).ok_or_else(|| {
        let cure = format!("type one of: {}", choices.join(", "));
        ReadError::at(0..entry.len(), "this is not one of the choices", cure)
    })
}

/// Whether `text` is one of the ways to type "none".
pub(crate) fn is_nothing(text: &str) -> bool {
    let text = text.trim();
    NOTHING.contains(&&*text.to_lowercase())
        || NOTHING.contains(&text)
        || inside(text, &(0..text.len())).is_some_and(|inner| text[inner].trim().is_empty())
}

/// One spelling for `q_0` and `q0`, and for `{q1, q0}` and `[q0,q1]`.
fn canonical(name: &str) -> String {
    let Some(inner) = inside(name, &(0..name.len())) else {
        return if NOTHING[..8].contains(&name) { "{}".to_owned() } else { plain_name(name) };
    };
    let is_separator = |sign: char| sign == ',' || sign.is_whitespace();
    let parts = name[inner].split(is_separator).filter(|part| !part.is_empty());
    let mut parts: Vec<String> = parts.map(plain_name).collect();
    if name.starts_with(['(', '⟨']) {
        return format!("({})", parts.join(","));
    }
    parts.sort();
    format!("{{{}}}", parts.join(","))
}

fn folded(name: &str) -> String {
    canonical(&name.to_lowercase())
}

/// What is between the brackets, if `span` begins and ends with one.
fn inside(text: &str, span: &Span) -> Option<Span> {
    let rest = text[span.clone()].strip_prefix(OPENING)?;
    let start = span.end - rest.len();
    Some(start..start + rest.strip_suffix(CLOSING)?.len())
}

/// Splits `span` at the separators that stand outside brackets and quotes. A bar is an item.
fn items(text: &str, span: Span) -> Result<Vec<Span>, ReadError> {
    let mut items: Vec<Span> = Vec::new();
    let mut open: Vec<Span> = Vec::new();
    let (mut quote, mut before): (Option<Span>, char) = (None, ' ');
    let separates = |sign: char| sign.is_whitespace() || sign == ',' || sign == ';';
    for (offset, sign) in text[span.clone()].char_indices() {
        let here = span.start + offset..span.start + offset + sign.len_utf8();
        let is_outside = open.is_empty() && quote.is_none();
        let begins = separates(before)
            || [before, sign].contains(&'|')
            || (CLOSING.contains(&before) && OPENING.contains(&sign));
        before = sign;
        match items.last_mut() {
            _ if is_outside && separates(sign) => {}
            Some(item) if !(is_outside && begins) => item.end = here.end,
            _ => items.push(here.clone()),
        }
        match sign {
            '"' => quote = quote.is_none().then_some(here),
            _ if quote.is_some() => {}
            _ if OPENING.contains(&sign) => open.push(here),
            _ if CLOSING.contains(&sign) && open.pop().is_none() => {
                return Err(ReadError::at(
                    here,
                    format!("this {sign} closes nothing"),
                    "remove it",
                ));
            }
            _ => {}
        }
    }
    match quote.or(open.pop()) {
        Some(at) => {
            let cause = format!("this {} is never closed", &text[at.clone()]);
            Err(ReadError::at(at, cause, "close it or remove it"))
        }
        None => Ok(items),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::language::testing;

    fn roster(names: &str) -> Roster {
        names.split(' ').collect()
    }

    #[test]
    fn a_set_is_read_however_it_is_typed() {
        let states = roster("q0 q1 q2");
        for entry in ["{q0,q2}", "q2 q0", " [q_0; q₂] ", "q0q2", "Q0, Q2,", "{ q0 q2 q0 }"] {
            assert_eq!(states.write_set(&states.set(entry).unwrap()), "{q0,q2}", "{entry}");
        }
        for entry in ["-", "{}", "{ }", "∅", "none", "{∅}"] {
            assert_eq!(states.set(entry), Ok(StateSet::new()), "{entry}");
        }
    }

    #[test]
    fn names_may_be_sets_or_pairs() {
        let states = roster("{q0} {q0,q1} ∅ (p,q)");
        for (entry, read) in [
            ("{q1, q0}", "{{q0,q1}}"),
            ("[q0]{q0,q1}", "{{q0},{q0,q1}}"),
            ("∅", "{∅}"),
            ("-", "-"),
            ("(p, q) {}", "{∅,(p,q)}"),
        ] {
            assert_eq!(states.write_set(&states.set(entry).unwrap()), read, "{entry}");
        }
    }

    #[test]
    fn blocks_are_read_however_they_are_typed() {
        let states = roster("a b c e h");
        for entry in ["{a,e} {b,h}", "{b,h}{a,e}", "a e | b h", "ae bh", "a,e b,h", "{{a,e},{b,h}}"]
        {
            assert_eq!(
                states.write_blocks(&states.blocks(entry).unwrap()),
                "{a,e} {b,h}",
                "{entry}"
            );
        }
        assert_eq!(states.write_blocks(&states.blocks("a e").unwrap()), "{a,e}");
        assert_eq!(states.blocks("-"), Ok(Vec::new()));
    }

    #[test]
    fn what_cannot_be_read_gets_place_cause_and_cure() {
        let states = roster("start odd even");
        let told = |entry: &str| {
            let error = states.blocks(entry).unwrap_err();
            format!("{}: {error}", &entry[error.span.clone().unwrap()])
        };
        assert_eq!(told("{odd, evn}"), "evn: there is no state evn; did you mean even?");
        assert_eq!(told("x"), "x: there is no state x; the states are start, odd, even");
        assert_eq!(told("{odd"), "{: this { is never closed; close it or remove it");
        assert!(told("odd | odd even").contains("odd is in two blocks"));
        assert!(told("start odd even").contains("one block or several"));
    }

    proptest! {
        #![proptest_config(testing::config(512))]

        #[test]
        fn what_is_written_reads_back(
            names in proptest::collection::btree_set("[ab{}(),| \"∅-]{1,3}|\\{[ab](,[ab])?\\}", 1..5),
            places in proptest::collection::vec(0..3usize, 4),
        ) {
            let states: Roster = names.iter().collect();
            let block = |place| StateId::all(names.len()).filter(|q| places[q.index()] == place).collect();
            let mut blocks: Vec<StateSet> = (0..2).map(block).collect();
            prop_assert_eq!(&states.set(&states.write_set(&blocks[0])).unwrap(), &blocks[0]);
            prop_assert_eq!(&states.set(&states.write_bare(&blocks[0])).unwrap(), &blocks[0]);
            blocks.retain(|block| !block.is_empty());
            blocks.sort();
            prop_assert_eq!(states.blocks(&states.write_blocks(&blocks)), Ok(blocks));
        }

        #[test]
        fn no_entry_makes_a_reader_panic(entry in "[ab{}()⟨⟩,| \"∅-]{0,8}") {
            let states = roster("a b {a} ∅");
            let errors = [states.set(&entry).err(), states.blocks(&entry).err(), states.pair(&states, &entry).err()];
            for error in errors.into_iter().flatten() {
                prop_assert!(entry.get(error.span.unwrap()).is_some());
            }
        }
    }
}
