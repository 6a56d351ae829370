//! Whether a word fits a description, straight from what the description says.

use rustc_hash::FxHashSet;

use super::{Bounds, Condition, Description, Measure, Number, Piece, number::is_prime};
use crate::language::{Alphabet, Regex};

impl Description {
    pub(crate) fn accepts(&self, word: &[char]) -> bool {
        match self {
            Self::Words { alphabet, condition } => {
                word.iter().all(|&symbol| alphabet.contains(symbol)) && condition.holds_of(word)
            }
            Self::Pattern { pieces, condition } => {
                Search::new(pieces, condition, self.variables(), word).fits(0, 0)
            }
        }
    }

    /// A variable that the length of a word does not bound, so that membership cannot be searched.
    pub(crate) fn loose_variable(&self) -> Option<Measure> {
        let Self::Pattern { pieces, condition } = self else { return None };
        let bounds = Bounds::of(condition);
        let rising: Vec<Number> =
            pieces.iter().map(Piece::exponent).filter(Number::is_rising).collect();
        self.variables().into_iter().find(|variable| {
            // From 2 on, a rising exponent that grows once grows for ever.
            let at = |exponent: &Number, value| {
                exponent
                    .evaluate(&|it| if it == variable { value } else { bounds.least(it).min(2) })
            };
            !rising.iter().any(|it| at(it, 3) > at(it, 2) || at(it, 0) == i128::MAX)
        })
    }
}

impl Condition {
    /// For a condition with no variables.
    pub(crate) fn holds_of(&self, word: &[char]) -> bool {
        self.holds(&|atom| atom_holds(atom, word))
    }

    /// For a condition on numbers alone.
    pub(super) fn holds_for(&self, value_of: &dyn Fn(&Measure) -> i128) -> bool {
        self.holds(&|atom| match atom {
            Self::Compare(left, relation, right) => {
                relation.holds(left.evaluate(value_of), right.evaluate(value_of))
            }
            Self::Prime(number) => is_prime(number.evaluate(value_of)),
            _ => false,
        })
    }

    fn holds(&self, atom: &dyn Fn(&Self) -> bool) -> bool {
        match self {
            Self::Not(inner) => !inner.holds(atom),
            Self::And(parts) => parts.iter().all(|part| part.holds(atom)),
            Self::Or(parts) => parts.iter().any(|part| part.holds(atom)),
            Self::Xor(left, right) => left.holds(atom) != right.holds(atom),
            Self::Implies(left, right) => !left.holds(atom) || right.holds(atom),
            _ => atom(self),
        }
    }
}

fn atom_holds(atom: &Condition, word: &[char]) -> bool {
    match atom {
        Condition::Compare(left, relation, right) => {
            relation.holds(left.of_word(word), right.of_word(word))
        }
        Condition::Prime(number) => is_prime(number.of_word(word)),
        Condition::Starts(regex) => match_ends(regex, word, false).contains(&true),
        Condition::Ends(regex) => match_ends(regex, word, true)[word.len()],
        Condition::Contains(regex) => match_ends(regex, word, true).contains(&true),
        Condition::Matches(regex) => match_ends(regex, word, false)[word.len()],
        Condition::At(place, symbol) => {
            let index = if *place < 0 { word.len() as i64 + place } else { place - 1 };
            usize::try_from(index).is_ok_and(|index| word.get(index) == Some(symbol))
        }
        Condition::Followed(first, next) => {
            occurrences(first, word).all(|at| word[at + first.len()..].starts_with(next))
        }
        Condition::Preceded(last, before) => {
            occurrences(last, word).all(|at| word[..at].ends_with(before))
        }
        Condition::Palindrome => word.iter().eq(word.iter().rev()),
        compound => compound.holds_of(word),
    }
}

impl Number {
    pub(super) fn of_word(&self, word: &[char]) -> i128 {
        let digits = |base| word.iter().map(move |it| i128::from(it.to_digit(base).unwrap_or(0)));
        // A long word's value is too large to hold, but its remainder is not.
        if let Self::Mod(inner, modulus) = self
            && let Self::Of(Measure::Value(base)) = **inner
        {
            let next = |value, digit| (value * i128::from(base) + digit) % i128::from(*modulus);
            return digits(base).fold(0, next);
        }
        self.evaluate(&|measure| match measure {
            Measure::Count(part) => occurrences(part, word).count() as i128,
            Measure::Value(base) => digits(*base).fold(0, |value: i128, digit| {
                value.saturating_mul(i128::from(*base)).saturating_add(digit)
            }),
            _ => word.len() as i128,
        })
    }
}

fn occurrences<'a>(part: &'a [char], word: &'a [char]) -> impl Iterator<Item = usize> + 'a {
    (0..word.len()).filter(move |&at| word[at..].starts_with(part))
}

/// For each prefix of `word`, whether it is a match or, if `anywhere`, ends with one.
fn match_ends(regex: &Regex, word: &[char], anywhere: bool) -> Vec<bool> {
    // The reader has checked the size, which is all that can fail.
    let Ok(nfa) = regex.compile(&Alphabet::default()) else { return vec![false; word.len() + 1] };
    let start = nfa.closure([nfa.start()]);
    let mut states = start.clone();
    let mut ends = vec![nfa.any_final(&states)];
    for &symbol in word {
        states = nfa.step(&states, symbol);
        if anywhere {
            states.extend(&start);
        }
        ends.push(nfa.any_final(&states));
    }
    ends
}

/// Looks for values of a pattern's variables that spell a word, piece by piece.
struct Search<'a> {
    pieces: &'a [Piece],
    exponents: Vec<Number>,
    rising: Vec<bool>,
    condition: &'a Condition,
    word: &'a [char],
    variables: Vec<Measure>,
    least: Vec<i128>,
    values: Vec<Option<i128>>,
    /// Where each piece before the current one begins.
    starts: Vec<usize>,
    /// Pieces and positions from which nothing fits, with all that the rest depends on.
    failed: FxHashSet<(usize, usize, Vec<i128>)>,
}

impl<'a> Search<'a> {
    fn new(
        pieces: &'a [Piece],
        condition: &'a Condition,
        variables: Vec<Measure>,
        word: &'a [char],
    ) -> Self {
        let bounds = Bounds::of(condition);
        let exponents: Vec<Number> = pieces.iter().map(Piece::exponent).collect();
        Self {
            pieces,
            rising: exponents.iter().map(Number::is_rising).collect(),
            exponents,
            condition,
            word,
            least: variables.iter().map(|variable| bounds.least(variable)).collect(),
            values: vec![None; variables.len()],
            variables,
            starts: vec![0; pieces.len()],
            failed: FxHashSet::default(),
        }
    }

    fn slot(&self, variable: &Measure) -> usize {
        self.variables.iter().position(|it| it == variable).unwrap_or_default()
    }

    fn is_set(&self, variable: &Measure) -> bool {
        self.values[self.slot(variable)].is_some()
    }

    /// A variable's value, or the least that it can yet be given.
    fn value(&self, variable: &Measure) -> i128 {
        let slot = self.slot(variable);
        self.values[slot].unwrap_or(self.least[slot])
    }

    /// Whether the pieces from `index` on spell the word from `at` on.
    fn fits(&mut self, index: usize, at: usize) -> bool {
        let Some(piece) = self.pieces.get(index) else {
            return at == self.word.len() && self.condition.holds_for(&|it| self.value(it));
        };
        let rest = &self.word[at..];
        let room = match piece {
            Piece::Repeat(unit, _) => {
                rest.chunks(unit.len()).take_while(|chunk| **chunk == **unit).count()
            }
            Piece::Part { alphabet, .. } => {
                rest.iter().take_while(|&&symbol| alphabet.contains(symbol)).count()
            }
        };
        self.starts[index] = at;
        // With no room there is one way on, which is quicker to try than to remember.
        if room > 0 && index > 0 {
            let Some(open) = self.open_values(index) else { return false };
            if !self.failed.insert((index, at, open)) {
                return false;
            }
        }
        self.choose(index, at, room as i128)
    }

    /// What the pieces from `index` on and the conditions still open depend on; `None` if a
    /// condition has failed already.
    fn open_values(&self, index: usize) -> Option<Vec<i128>> {
        let mut needed: Vec<&Measure> =
            self.exponents[index..].iter().flat_map(Number::measures).collect();
        for conjunct in self.condition.conjuncts() {
            if !conjunct.measures().all(|it| self.is_set(it)) {
                needed.extend(conjunct.measures());
            } else if !conjunct.holds_for(&|it| self.value(it)) {
                return None;
            }
        }
        let originals = (index..self.pieces.len()).filter_map(|later| self.original(later));
        let starts = originals.filter(|&it| it < index).map(|it| self.starts[it] as i128);
        Some(needed.into_iter().map(|it| self.value(it)).chain(starts).collect())
    }

    /// Gives values to the new variables of piece `index`, which has `room` for so many units.
    fn choose(&mut self, index: usize, at: usize, room: i128) -> bool {
        let unset = self.exponents[index].measures().find(|it| !self.is_set(it));
        let Some(slot) = unset.map(|it| self.slot(it)) else {
            let count = self.exponents[index].evaluate(&|it| self.value(it));
            if !(0..=room).contains(&count) {
                return false;
            }
            let end = at + count as usize * self.pieces[index].unit_length();
            return self.is_faithful(index, at, end) && self.fits(index + 1, end);
        };
        for value in self.least[slot].. {
            self.values[slot] = Some(value);
            if !self.has_room(index, at, room) {
                break;
            }
            if self.choose(index, at, room) {
                return true;
            }
        }
        self.values[slot] = None;
        false
    }

    fn has_room(&self, index: usize, at: usize, room: i128) -> bool {
        let fewest = |piece: usize| match self.rising[piece] {
            true => self.exponents[piece].evaluate(&|it| self.value(it)).max(0),
            false => 0,
        };
        let length = |piece| fewest(piece).saturating_mul(self.pieces[piece].unit_length() as i128);
        let needed = (index..self.pieces.len()).map(length).fold(0, i128::saturating_add);
        fewest(index) <= room && needed <= (self.word.len() - at) as i128
    }

    /// The earlier piece of which piece `index` is a copy.
    fn original(&self, index: usize) -> Option<usize> {
        let Piece::Part { name, .. } = &self.pieces[index] else { return None };
        let same =
            |piece: &Piece| matches!(piece, Piece::Part { name: other, .. } if other == name);
        self.pieces[..index].iter().position(same)
    }

    /// Whether `at..end` is the copy that piece `index` asks for, if it asks for one.
    fn is_faithful(&self, index: usize, at: usize, end: usize) -> bool {
        let Some(original) = self.original(index) else { return true };
        let is_reversed = |piece| matches!(self.pieces[piece], Piece::Part { reversed: true, .. });
        let (first, copy) = (&self.word[self.starts[original]..][..end - at], &self.word[at..end]);
        if is_reversed(original) == is_reversed(index) {
            first == copy
        } else {
            first.iter().rev().eq(copy)
        }
    }
}
