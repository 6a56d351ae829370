//! Patterns and rules, run over text.

use proptest::{collection::vec, prelude::*, sample::select};

use super::*;
use crate::{
    language::{Classes, Lexer, Searcher, testing},
    notation::{read_pattern, read_rules, write_expression},
};

proptest! {
    #![proptest_config(testing::config(100))]

    #[test]
    fn a_line_matches_if_some_part_of_it_does(
        regex in testing::regexes("a.é"),
        (at_start, at_end) in any::<(bool, bool)>(),
        lines in vec(vec(select(&['a', '.', 'é', '^'][..]), 0..7), 6),
    ) {
        let body = write_expression(&regex, Syntax::Unix);
        let text = format!("{}({body}){}", if at_start { "^" } else { "" }, if at_end { "$" } else { "" });
        let pattern = read_pattern(&text).unwrap();
        let dfa = pattern.to_dfa(&Limits::default()).unwrap();
        let mut searcher = Searcher::new(&pattern);
        for line in lines {
            let length = line.len();
            let parts = (0..=length).flat_map(|start| (start..=length).map(move |end| start..end));
            let mut parts = parts.filter(|it| (!at_start || it.start == 0) && (!at_end || it.end == length));
            let expected = parts.any(|part| testing::matches(&regex, &line[part]));
            prop_assert_eq!(searcher.is_match(&String::from_iter(&line)), expected, "{} {:?}", text, line);
            let symbols: Vec<char> = line.iter().map(|&it| Classes::symbol(pattern.classes().class_of(it))).collect();
            prop_assert_eq!(dfa.accepts(&symbols), expected);
        }
    }
}

#[test]
fn dots_classes_and_anchors_hold_for_any_text() {
    let cases = [
        ("^.$", "語", true),
        ("^[^a-z]+$", "É\t1", true),
        ("[а-я]{3}", "да нет", true),
        ("^$", "", true),
        ("$^", "", true),
        ("$^", "a", false),
        ("(^|,)a($|,)", "b,a", true),
        ("(^|,)a($|,)", "ba,ab", false),
        ("a^b", "ab", false),
        ("\\^\\$", "^$", true),
        ("", "anything", true),
        ("(a*)*b", &"a".repeat(20_000), false),
    ];
    for (text, line, expected) in cases {
        assert_eq!(Searcher::new(&read_pattern(text).unwrap()).is_match(line), expected, "{text}");
    }
}

#[test]
fn rules_are_a_name_and_a_pattern() {
    let text = "# keywords first\nif: if\nname = [a-z]+\nassign =\nequal = ==\nstring \"[^\"]*\"\n_blank \\ \n";
    let rules = read_rules(text).unwrap();
    let lexer =
        Lexer::over_classes(&rules.regexes, rules.classes.clone(), &Limits::default()).unwrap();
    let kept = lexer.tokens("if iffy===\n\"é x\"").filter(|token| !rules.is_skipped(token.rule));
    let names: Vec<&str> = kept.map(|token| &*rules.names[token.rule]).collect();
    assert_eq!(names, ["if", "name", "equal", "assign", "string"]);

    let fault = |text: &'static str| &text[read_rules(text).err().unwrap().span.unwrap()];
    assert_eq!([fault("a a\nb (b"), fault("a a\nlonely"), fault("a ^a")], ["(", "lonely", "^"]);
    assert_eq!([fault("if \"if\""), fault("plus \"+\"")], ["\"if\"", "\"+\""]);
}
