//! Methods between expressions and automata, and the algebra of expressions.

mod arden;
mod decompose;
mod eliminate;

mod gnfa;
pub(super) mod judge;
mod kleene;
mod shortest;
mod simplify;
#[cfg(test)]
mod tests;
mod thompson;

pub(crate) use shortest::to_expression;
pub(crate) use simplify::{justification, refutation};

use self::{
    arden::Arden, decompose::Decompose, eliminate::Eliminate, kleene::Kleene, simplify::Simplify,
    thompson::Thompson,
};
use super::{
    Derivation, MethodName, Outcome, Problem, StartError, Variant,
    entry::Roster,
    problem::{expression, stepped_nfa},
};
use crate::language::{Alphabet, Language, Limits, Nfa, Regex, StateId};

pub(super) fn start(problem: &Problem, limits: &Limits) -> Result<Derivation, StartError> {
    let (Problem { method, first, .. }, mut notes) = (problem, Vec::new());
    let derivation = match method {
        MethodName::Thompson => {
            Derivation::new(Thompson::new(expression(first, *method)?, &first.alphabet)?)
        }
        MethodName::Decompose => Derivation::new(Decompose::new(
            expression(first, *method)?,
            &first.alphabet,
            &mut notes,
        )?),
        MethodName::Simplify => {
            let second = problem.second.as_ref();
            let last = second.map(|second| expression(second, *method)).transpose()?;
            let alphabet = first.alphabet.union(&second.unwrap_or(first).alphabet);
            Derivation::new(Simplify::new(expression(first, *method)?, last, alphabet, limits)?)
        }
        _ => {
            let nfa = stepped_nfa(first, limits, &mut notes)?;
            let order = order(&problem.order, &nfa)?;
            let only_needed = problem.variant == Some(Variant::NeededCells);
            match method {
                MethodName::Eliminate => Derivation::new(Eliminate::new(nfa, &order, limits)?),
                MethodName::Arden => Derivation::new(Arden::new(nfa, &order, limits, &mut notes)?),
                _ => Derivation::new(Kleene::new(&nfa, only_needed, limits, &mut notes)?),
            }
        }
    };
    Ok(derivation.with_notes(notes))
}

/// The states that an order names.
fn order(names: &[String], nfa: &Nfa) -> Result<Vec<StateId>, StartError> {
    let unsuited = |cause| StartError::Unsuited(format!("in the order, {cause}"));
    let (roster, mut order) = (Roster::from(nfa), Vec::new());
    for name in names {
        let states = roster.state(name).map(|state| vec![state]).or_else(|_| roster.list(name));
        order.extend(states.map_err(|error| unsuited(error.to_string()))?);
    }
    match (1..order.len()).find(|&at| order[..at].contains(&order[at])) {
        Some(at) => {
            Err(unsuited(format!("{} comes twice; name each state once", nfa.name(order[at]))))
        }
        None => Ok(order),
    }
}

fn outcome(summary: String, result: &Regex, alphabet: &Alphabet) -> Outcome {
    let language = Language::from(result.clone()).widened(alphabet);
    Outcome { summary, result: result.to_string(), language: Some(language) }
}
