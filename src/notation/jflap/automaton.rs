//! JFLAP's finite automata. States are told apart by id, and a label is a word.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::{Warnings, write::UNUSED_SYMBOLS, xml::Element};
use crate::{
    language::{Alphabet, Label, Limit, Limits, NfaBuilder, StateId},
    notation::{
        Options, ReadError, Reading,
        error::shortened,
        signs,
        table::{self, MAX_MOVES},
    },
};

const LONGEST_LABEL: usize = 100_000;
const WIDEST_RANGE: u32 = 1_000;

pub(super) fn read(root: Element, options: &Options) -> Result<Reading, ReadError> {
    let machine = root.child("automaton").unwrap_or(root);
    let states: Vec<Element> = machine.children("state").collect();
    let mut warnings = Warnings::default();
    let mut ids = FxHashMap::default();
    let mut names = Vec::new();
    for &state in &states {
        let resave = "open the file in JFLAP and save it again";
        let id = state
            .0
            .attribute("id")
            .ok_or_else(|| state.error("this state has no id", resave))?
            .trim();
        if ids.insert(id, StateId::new(names.len())).is_some() {
            return Err(state.error(format!("two states have the id {}", shortened(id)), resave));
        }
        let name = state.0.attribute("name").filter(|name| !name.is_empty());
        names.push(name.map_or_else(|| format!("q{id}").into(), signs::decoded));
    }
    let start = start(root, &states, &names)?;

    let mut paths = Paths { states: states.len(), moves: Vec::new() };
    for transition in machine.children("transition") {
        let end = |name| {
            let element = transition.required(name)?;
            let id = element.text();
            let cause = || format!("no state has the id {}", shortened(id.trim()));
            ids.get(id.trim())
                .copied()
                .ok_or_else(|| element.error(cause(), "delete this move, or add the state"))
        };
        let (from, to) = (end("from")?, end("to")?);
        let label = transition.child("read").unwrap_or(transition);
        let text = transition.child("read").map(Element::text).unwrap_or_default();
        if text.len() > LONGEST_LABEL {
            return Err(label.error(
                "this label is over the limit of 100,000 bytes",
                "split it over several moves",
            ));
        }
        for word in words(&text, &mut warnings) {
            paths.add(from, &word, to, options).map_err(|error| label.blame(error))?;
        }
    }

    let inner = (1..=paths.states - states.len()).map(|number| format!("t{number}").into());
    let distinct = table::distinct(names.iter().cloned().chain(inner));
    if let Some((old, new)) = names.iter().zip(&distinct).find(|(old, new)| old != new) {
        let (old, new) = (shortened(old), shortened(new));
        warnings.add("name", || {
            format!("Two states are named {old}; the second is called {new} here.")
        });
    }
    let mut nfa = NfaBuilder::new(unused_symbols(root, options));
    distinct.iter().for_each(|name| _ = nfa.add_state(name));
    for (state, element) in StateId::all(states.len()).zip(&states) {
        nfa.set_final(state, element.child("final").is_some());
    }
    nfa.set_start(start);
    paths.moves.into_iter().for_each(|(from, label, to)| nfa.add_move(from, label, to));
    Ok(warnings.tell(Reading::of_automaton(nfa.build(), "a JFLAP file", options)))
}

fn start(root: Element, states: &[Element], names: &[Cow<str>]) -> Result<StateId, ReadError> {
    let mut initial =
        states.iter().enumerate().filter(|(_, state)| state.child("initial").is_some());
    match (initial.next(), initial.next()) {
        (Some((only, _)), None) => Ok(StateId::new(only)),
        (Some((first, _)), Some((second, state))) => {
            let cause = format!(
                "{} and {} are both initial",
                shortened(&names[first]),
                shortened(&names[second])
            );
            Err(state.error(cause, "keep one initial state"))
        }
        (None, _) if states.is_empty() => {
            Err(root.error("the automaton has no states", "draw it in JFLAP and save it"))
        }
        (None, _) => Err(ReadError::whole(
            "the automaton has no initial state",
            "in JFLAP, right-click the start state and choose Initial",
        )),
    }
}

/// JFLAP keeps no alphabet, so the files that we write name what no move reads in a comment.
fn unused_symbols(root: Element, options: &Options) -> Alphabet {
    let comments = root.0.children().filter(|node| node.is_comment() && options.alphabet.is_none());
    let lists = comments.filter_map(|comment| comment.text()?.strip_prefix(UNUSED_SYMBOLS));
    lists
        .flat_map(str::split_whitespace)
        .filter_map(|it| signs::only_char(&signs::decoded(it)))
        .collect()
}

/// The words that a label stands for.
fn words(label: &str, warnings: &mut Warnings) -> Vec<Vec<char>> {
    if let Some(symbol) = signs::only_char(label).filter(|_| !signs::is_epsilon(label)) {
        if symbol == ' ' {
            warnings.add("blank", || {
                "A label is a space, which is a symbol; for ε leave it empty.".to_owned()
            });
        }
        return vec![vec![symbol]];
    }
    if let Some(symbols) = range(label) {
        return symbols;
    }
    let shown = shortened(label);
    let brackets = [('{', '}'), ('(', ')'), ('[', ']')];
    let inside =
        |&(open, close): &(char, char)| label.trim().strip_prefix(open)?.strip_suffix(close);
    let list = brackets
        .iter()
        .find_map(inside)
        .filter(|it| !it.contains(['(', '{', '[']))
        .unwrap_or(label);
    // A + between longer items is part of an expression, which is no choice of words.
    let is_item = |item: &str, mark| !item.is_empty() && (mark != '+' || item.chars().count() == 1);
    let is_list = |mark| list.contains(mark) && list.split(mark).all(|it| is_item(it.trim(), mark));
    let items: Vec<&str> = match [',', '|', '+'].into_iter().find(|&mark| is_list(mark)) {
        Some(mark) => {
            warnings.add("list", || {
                format!("The label {shown} is read as a choice, but JFLAP takes it as one word; draw a move for each.")
            });
            list.split(mark).map(str::trim).collect()
        }
        None => {
            if label.trim() != label {
                warnings.space();
            }
            vec![label.trim()]
        }
    };
    let mut words = Vec::new();
    for item in items {
        let word: Vec<char> = signs::decoded(item).chars().collect();
        if signs::is_epsilon(item) {
            warnings.epsilon(item, "leave the label empty");
            words.push(Vec::new());
        } else if let Some(symbols) = range(item).filter(|_| words.len() < WIDEST_RANGE as usize) {
            words.extend(symbols);
        } else {
            if word.len() > 1 {
                warnings.add("word", || {
                    format!("The label {} is one word, read symbol by symbol.", shortened(item))
                });
            }
            words.push(word);
        }
    }
    words
}

/// The symbols of `[a-z]`, each as a word.
fn range(label: &str) -> Option<Vec<Vec<char>>> {
    let ['[', first, '-', last, ']'] = label.chars().take(6).collect::<Vec<_>>()[..] else {
        return None;
    };
    let width = (last as u32).checked_sub(first as u32)?;
    (width < WIDEST_RANGE).then(|| (first..=last).map(|symbol| vec![symbol]).collect())
}

/// The moves, with a new state between each two symbols of a word.
struct Paths {
    states: usize,
    moves: Vec<(StateId, Label, StateId)>,
}

impl Paths {
    fn add(
        &mut self,
        mut from: StateId,
        word: &[char],
        to: StateId,
        options: &Options,
    ) -> Result<(), ReadError> {
        if self.states + word.len() > Limits::DEFAULT_MAX_STATES {
            return Err(Limit::States(Limits::DEFAULT_MAX_STATES).into());
        }
        if self.moves.len() + word.len() > MAX_MOVES {
            return Err(table::too_many_moves());
        }
        if word.is_empty() {
            self.moves.push((from, None, to));
        }
        for (index, &symbol) in word.iter().enumerate() {
            signs::check_symbol(symbol, options.alphabet.as_ref())?;
            let is_last = index + 1 == word.len();
            let next = if is_last { to } else { StateId::new(self.states) };
            self.states += usize::from(!is_last);
            self.moves.push((from, Some(symbol), next));
            from = next;
        }
        Ok(())
    }
}
