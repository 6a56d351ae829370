//! The constructions that show closure properties.

mod assembly;
mod complement;
mod concatenation;
mod de_morgan;
mod homomorphism;
mod inverse_homomorphism;
mod map;
mod product;
mod reversal;
mod star;
#[cfg(test)]
mod tests;
mod union;

use super::{
    Derivation, MethodName, Problem, StartError, Variant,
    automata::both,
    problem::{stepped_dfa, stepped_nfa},
};
use crate::language::Limits;
use map::Map;
use product::{Product, Rule};

pub(super) fn start(problem: &Problem, limits: &Limits) -> Result<Derivation, StartError> {
    let mut all_notes = Vec::new();
    let (first, notes) = (&problem.first, &mut all_notes);
    let map = problem.map.as_deref().unwrap_or_default();
    let derivation = match problem.method {
        MethodName::Union => {
            let sides = both(problem, limits, notes, stepped_nfa)?;
            Derivation::new(union::assembly(sides, notes))
        }
        MethodName::Concatenation => {
            let sides = both(problem, limits, notes, stepped_nfa)?;
            Derivation::new(concatenation::assembly(sides, notes))
        }
        MethodName::Star => Derivation::new(star::assembly(&stepped_nfa(first, limits, notes)?)),
        MethodName::Reversal => {
            Derivation::new(reversal::assembly(&stepped_nfa(first, limits, notes)?))
        }
        MethodName::Complement => {
            Derivation::new(complement::Complement::new(stepped_nfa(first, limits, notes)?)?)
        }
        MethodName::Intersection if problem.variant == Some(Variant::DeMorgan) => {
            let sides = both(problem, limits, notes, stepped_nfa)?;
            notes.push(de_morgan::LAW.to_owned());
            Derivation::new(de_morgan::DeMorgan::new(sides)?)
        }
        MethodName::Intersection => {
            Derivation::new(Product::new(both(problem, limits, notes, stepped_dfa)?, Rule::Both)?)
        }
        MethodName::Difference => {
            let sides = both(problem, limits, notes, stepped_dfa)?;
            Derivation::new(Product::new(sides, Rule::FirstOnly)?)
        }
        MethodName::Homomorphism => {
            let map = Map::read(map, &Default::default())?;
            let nfa = stepped_nfa(first, limits, notes)?;
            Derivation::new(homomorphism::Homomorphism::new(nfa, map)?)
        }
        _ => {
            let map = Map::read(map, &first.alphabet)?;
            let dfa = stepped_dfa(&first.clone().widened(&map.range()), limits, notes)?;
            Derivation::new(inverse_homomorphism::assembly(&dfa, &map))
        }
    };
    Ok(derivation.with_notes(all_notes))
}
