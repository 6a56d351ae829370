//! Methods between expressions and automata, and the algebra of expressions.

mod arden;
mod eliminate;
mod equations;
mod gnfa;
pub(super) mod judge;
mod kleene;
mod shortest;

pub(crate) use shortest::to_expression;

use super::{
    Derivation, MethodName, Outcome, Problem, StartError, Variant, entry::Roster,
    problem::stepped_nfa,
};
use crate::language::{Alphabet, Language, Limits, Nfa, Regex, StateId};

pub(super) fn start(problem: &Problem, limits: &Limits) -> Result<Derivation, StartError> {
    let mut notes = Vec::new();
    let nfa = stepped_nfa(&problem.first, limits, &mut notes)?;
    let order = order(&problem.order, &nfa)?;
    let derivation = match problem.method {
        MethodName::Eliminate => Derivation::new(eliminate::Eliminate::new(nfa, &order, limits)?),
        MethodName::Arden => Derivation::new(arden::Arden::new(nfa, &order, limits, &mut notes)?),
        MethodName::Kleene => {
            let only_needed = problem.variant == Some(Variant::NeededCells);
            Derivation::new(kleene::Kleene::new(&nfa, only_needed, limits, &mut notes)?)
        }
        _ => todo!(),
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
