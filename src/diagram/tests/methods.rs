//! The pictures of a method from its first step to its last, each keeping to the one before.

use super::*;
use crate::method::{MethodName, Problem};

fn film(method: MethodName, text: &str, mut options: Options) -> String {
    let problem = Problem::new(method, read_language(text));
    let mut derivation = problem.start(&Limits::default()).unwrap();
    let mut frames: Vec<String> = Vec::new();
    loop {
        let (drawing, _) = traced(&derivation.figure(), &options);
        frames.push(format!("{}\n", drawing.to_string().trim_end()));
        options = after(&drawing, &options);
        match derivation.goals(1).first() {
            Some(goal) => derivation.show(goal).unwrap(),
            None => break,
        }
    }
    frames.dedup();
    frames.join("~~~\n")
}

#[test]
fn state_elimination() {
    insta::assert_snapshot!(film(
        MethodName::Eliminate,
        &table("eliminate-triangle"),
        room(70, Some(28))
    ));
}

#[test]
fn state_elimination_in_a_small_pane() {
    insta::assert_snapshot!(film(
        MethodName::Eliminate,
        &table("eliminate-two-finals"),
        room(44, Some(11))
    ));
}

#[test]
fn decomposition() {
    let films = [("(0+1)*(00+11)(0+1)*", 70, 28), ("a*b(a+b)*", 44, 11), ("0*(1(0+1))*", 78, 13)]
        .map(|(text, width, height)| film(MethodName::Decompose, text, room(width, Some(height))));
    insta::assert_snapshot!(films.join("\n"));
}
