//! The pumping game as an exercise: away from the tutor, its answer is the student's entries in turn.

use super::{Input, JudgeError, Posed, Question, Verdict};
use crate::{
    course::{Fault, pumping::Spec},
    language::Limits,
};

impl Question for Spec {
    fn pose(&self) -> Result<Posed, Fault> {
        Ok(Posed { given: Vec::new(), input: Input::Game(Box::new(self.clone())) })
    }

    fn judge(&self, _text: &str, _limits: &Limits) -> Result<Verdict, JudgeError> {
        todo!()
    }

    fn model(&self, _limits: &Limits) -> Result<String, JudgeError> {
        todo!()
    }
}
