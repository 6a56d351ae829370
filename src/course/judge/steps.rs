//! A stepped method as an exercise. The tutor judges it step by step; here is how its final answer is judged.

use super::{
    Given, Input, JudgeError, Posed, Question, Target, Verdict,
    design::{answer_options, is_copy},
    given::{self, Reader},
    sets::parts,
    typed::pieces,
    words::{judge_claim, true_claim},
};
use crate::{
    course::{Demand, Fault, set::task::Steps},
    language::{Form, Language, Limits, Nfa, StateSet},
    method::{Derivation, MethodName, Problem, Refusal, StartError, entry::Roster},
    notation::{
        self, ReadError, Syntax,
        wording::{counted, quoted},
    },
};

fn started(problem: &Problem, limits: &Limits) -> Result<Derivation, JudgeError> {
    problem.start(limits).map_err(|error| match error {
        StartError::Stopped(error) => error.into(),
        StartError::Unsuited(why) => Fault::new("task", why).into(),
    })
}

/// The method, played to its end by the tutor.
pub(super) fn worked(problem: &Problem, limits: &Limits) -> Result<Derivation, JudgeError> {
    let mut derivation = started(problem, limits)?;
    match derivation.finish(limits) {
        Ok(()) => Ok(derivation),
        Err(Refusal::Stopped(error)) => Err(error.into()),
        Err(refusal) => Err(Fault::new("task", refusal).into()),
    }
}

/// The result of a finished derivation, as it is typed in `syntax`.
pub(super) fn result(derivation: Derivation, syntax: Syntax) -> String {
    let outcome = derivation.outcome().expect("the derivation is finished");
    match outcome.language.map(|language| language.form) {
        Some(Form::Expression(regex)) => notation::write_expression(&regex, syntax),
        _ => outcome.result,
    }
}

impl Steps {
    fn reader(&self) -> Reader {
        Reader::new(self.alphabet.as_deref(), self.syntax)
    }

    fn problem(&self) -> Result<Problem, Fault> {
        let first = self.reader().language("first", &self.first)?;
        let second = self.second.as_ref().map(|text| self.reader().language("second", text));
        Ok(Problem {
            second: second.transpose()?,
            word: self
                .word
                .as_ref()
                .map(|text| given::word("word", text, &first.alphabet))
                .transpose()?,
            order: self.order.clone(),
            map: self.map.clone(),
            variant: self.variant,
            ..Problem::new(self.method, first)
        })
    }

    fn sides(&self) -> Result<[Language; 2], Fault> {
        let Problem { first, second, .. } = self.problem()?;
        Ok([
            first,
            second.ok_or_else(|| Fault::new("task", "equivalence needs a second language"))?,
        ])
    }

    /// For a run or the closures, the automaton and each set that is asked for, under its name.
    fn state_sets(&self, limits: &Limits) -> Result<(Nfa, Vec<(String, StateSet)>), JudgeError> {
        let problem = self.problem()?;
        started(&problem, limits)?;
        let nfa = problem.first.shown_nfa(limits)?.into_owned();
        let sets = match &problem.word {
            Some(word) => nfa
                .trace(word)
                .enumerate()
                .map(|(read, set)| (quoted(&word[..read]), set))
                .collect(),
            None => nfa
                .states()
                .map(|state| (nfa.name(state).into_owned(), nfa.closure([state])))
                .collect(),
        };
        Ok((nfa, sets))
    }

    /// The sets come in order, but a closure may instead be put under its state: `q1: {q1,q2}`.
    fn judge_state_sets(&self, text: &str, limits: &Limits) -> Result<Verdict, JudgeError> {
        let (nfa, key) = self.state_sets(limits)?;
        let (roster, is_run) = (Roster::from(&nfa), self.method == MethodName::Run);
        let how = match is_run {
            true => "give the states before the first symbol and after each: {q0}; {q0,q1}; ...",
            false => "give the closure of each state: q0: {q0,q1}; q1: {q1}; ...",
        };
        let mut parts = parts(text);
        if let [only] = &parts[..]
            && text[only.body.clone()].matches(['{', '∅']).count() > 1
        {
            parts = side_by_side(text)
                .into_iter()
                .map(|body| super::sets::Part { name: None, body })
                .collect();
        }
        let claim =
            parts.last().and_then(|last| match &*text[last.body.clone()].trim().to_lowercase() {
                "accepted" | "accept" => Some(true),
                "rejected" | "reject" => Some(false),
                _ => None,
            });
        parts.truncate(parts.len() - usize::from(claim.is_some()));
        let mut answered = vec![false; key.len()];
        for (place, part) in parts.into_iter().enumerate() {
            let at = |span: &std::ops::Range<usize>, error| ReadError {
                span: Some(span.clone()),
                ..error
            };
            let place = match part.name.filter(|_| !is_run) {
                Some(name) => roster
                    .state(text[name.clone()].trim())
                    .map_err(|error| at(&name, error))?
                    .index(),
                None => place,
            };
            let Some((name, right)) = key.get(place) else {
                return Err(ReadError::at(part.body, "this is one set too many", how).into());
            };
            let set = roster
                .set(text[part.body.clone()].trim())
                .map_err(|error| at(&part.body, error))?;
            if let Some(&state) = set.symmetric_difference(right).next() {
                let which = if is_run {
                    format!("the set after {name}")
                } else {
                    format!("the closure of {name}")
                };
                let fault = if right.contains(&state) { "lacks" } else { "should not hold" };
                return Ok(Verdict::wrong(format!("{which} {fault} {}.", nfa.name(state))));
            }
            answered[place] = true;
        }
        let accepted = key.last().is_some_and(|(_, set)| nfa.any_final(set));
        Ok(match answered.iter().filter(|&&done| !done).count() {
            0 if is_run && claim == Some(!accepted) => Verdict::wrong(
                "the sets are right. A word is accepted just if the last set holds a final state.",
            ),
            0 => Verdict::right("."),
            left => Verdict::wrong(format!("{} to go; {how}", counted(left, "set"))),
        })
    }

    /// Where the steps are themselves the answer, they are entered one after another.
    fn judge_lines(&self, text: &str, limits: &Limits) -> Result<Verdict, JudgeError> {
        let problem = self.problem()?;
        let mut derivation = started(&problem, limits)?;
        let arrows = text.replace("=>", "\n\n").replace("->", "\n\n");
        let lines = pieces(&arrows, |sign| "\n;=⇒→".contains(sign)).into_iter();
        for (index, span) in lines.filter(|span| !text[span.clone()].trim().is_empty()).enumerate()
        {
            let line = text[span.clone()].trim();
            if index == 0 && is_start(&problem.first, line) {
                continue;
            }
            let Some(goal) = derivation.goals(1).pop() else {
                return Err(ReadError::at(
                    span,
                    "the work has ended before this line",
                    "remove it",
                )
                .into());
            };
            match derivation.enter(&goal, line) {
                Ok(()) => {}
                Err(Refusal::Stopped(error)) => return Err(error.into()),
                Err(Refusal::Unreadable(error)) => {
                    return Err(ReadError { span: Some(span), ..error }.into());
                }
                Err(refusal) => {
                    return Ok(Verdict::wrong(format!(
                        "line {} does not follow. {refusal}",
                        index + 1
                    )));
                }
            }
        }
        Ok(match derivation.is_done() {
            true => Verdict::right(": each line follows from the one before."),
            false => {
                Verdict::wrong("each line follows from the one before, but the end is not reached.")
            }
        })
    }
}

/// `{q0} {q0,q1}: accepted` as three stretches.
fn side_by_side(text: &str) -> Vec<std::ops::Range<usize>> {
    let depth = std::cell::Cell::new(0usize);
    pieces(text, |sign| {
        depth
            .set((depth.get() + usize::from(sign == '{')).saturating_sub(usize::from(sign == '}')));
        depth.get() == 0 && (sign.is_whitespace() || ",:;".contains(sign))
    })
}

fn is_start(given: &Language, line: &str) -> bool {
    match &given.form {
        Form::Grammar(grammar) => grammar.variables[0] == line,
        _ => notation::read(line, &Default::default())
            .is_ok_and(|read| is_copy(given, &read.language)),
    }
}

impl Question for Steps {
    fn pose(&self) -> Result<Posed, Fault> {
        let problem = self.problem()?;
        let label = if self.second.is_some() { "First" } else { "Given" };
        let mut given = vec![Given::of(label, &self.first, problem.first.clone())];
        given.extend(
            self.second
                .iter()
                .zip(problem.second.clone())
                .map(|(text, it)| Given::of("Second", text, it)),
        );
        given.extend(problem.word.iter().map(|word| Given::text("Word", word.to_string())));
        given.extend(self.map.iter().map(|map| Given::text("Map", map)));
        Ok(Posed { given, input: Input::Steps(Box::new(problem)) })
    }

    fn judge(&self, text: &str, limits: &Limits) -> Result<Verdict, JudgeError> {
        match (self.target(limits)?, self.method) {
            (Some(target), _) => target.judge(text, limits),
            (None, MethodName::Run | MethodName::Closure) => self.judge_state_sets(text, limits),
            (None, MethodName::Equivalence) => judge_claim(&self.sides()?, text, limits),
            (None, _) => self.judge_lines(text, limits),
        }
    }

    fn model(&self, limits: &Limits) -> Result<String, JudgeError> {
        let derivation = worked(&self.problem()?, limits)?;
        Ok(match self.method {
            MethodName::Run => {
                let (nfa, sets) = self.state_sets(limits)?;
                let roster = Roster::from(&nfa);
                let sets: Vec<String> = sets.iter().map(|(_, set)| roster.write_set(set)).collect();
                format!("{}; {}", sets.join("; "), result(derivation, self.syntax))
            }
            MethodName::Equivalence => true_claim(&self.sides()?, limits)?,
            MethodName::Derive | MethodName::Simplify => derivation
                .moves()
                .iter()
                .map(|played| played.entry.as_str())
                .collect::<Vec<_>>()
                .join("\n"),
            _ => result(derivation, self.syntax),
        })
    }

    fn target(&self, limits: &Limits) -> Result<Option<Target>, JudgeError> {
        use MethodName::*;
        let problem = self.problem()?;
        let target = |reference: Language, form| {
            let task = notation::Options { alphabet: None, syntax: self.syntax };
            let options = answer_options(&reference, &task);
            Target::new(reference, options, Some(form))
        };
        let form = match self.method {
            Run | Closure | Equivalence | Derive | Simplify => return Ok(None),
            RemoveEpsilon => Demand::NoEpsilon,
            Subset => Demand::Dfa,
            TableFilling | Partition => Demand::MinimalDfa,
            Thompson | Decompose | FromGrammar => Demand::Automaton,
            Eliminate | Kleene | Arden => Demand::Expression,
            ToRightLinear => Demand::RightLinear,
            ToLeftLinear => Demand::LeftLinear,
            Union | Concatenation | Star | Complement | Intersection | Difference | Reversal
            | Homomorphism | InverseHomomorphism => {
                let built =
                    worked(&problem, limits)?.outcome().and_then(|outcome| outcome.language);
                let built =
                    built.ok_or_else(|| Fault::new("task", "the method builds no language"))?;
                let form = if matches!(built.form, Form::Automaton(_)) {
                    Demand::Automaton
                } else {
                    Demand::Any
                };
                let operands = std::iter::once(problem.first).chain(problem.second);
                let shown = operands.filter(|operand| !is_copy(operand, &built)).collect();
                return Ok(Some(Target { shown, ..target(built, form) }));
            }
        };
        Ok(Some(Target { merges_only: form == Demand::MinimalDfa, ..target(problem.first, form) }))
    }
}
