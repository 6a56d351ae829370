//! `nerode steps` as scripts use it.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

const NFA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/automata/nfa-two.txt");

/// The exit code, standard output and standard error.
fn nerode(arguments: &[&str]) -> (i32, String, String) {
    let home = tempfile::tempdir().unwrap();
    let output =
        cargo_bin_cmd!("nerode").env("NERODE_HOME", home.path()).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn json_has_each_step_and_a_result_that_reads_back() {
    let report: Value =
        serde_json::from_str(&nerode(&["steps", "subset", NFA, "--json"]).1).unwrap();
    let step = &report["steps"][1];
    assert_eq!([&step["goal"], &step["value"]], ["δ({q0}, 0)", "{q0,q1}"]);
    assert!(step["reason"].as_str().unwrap().starts_with("On 0, q0 goes to"));
    assert_eq!(nerode(&["equiv", report["result"].as_str().unwrap(), NFA]).0, 0);
}

#[test]
fn the_result_alone_reads_back_in_every_format() {
    for options in
        [&["--format", "text"][..], &["--format", "markdown"], &["--format", "latex"], &["--ascii"]]
    {
        for method in ["subset", "partition"] {
            let (code, result, _) =
                nerode(&[&["steps", method, NFA, "--result"], options].concat());
            assert_eq!((code, nerode(&["equiv", &result, NFA]).0), (0, 0), "{result}");
        }
    }
}

#[test]
fn a_rejected_word_is_still_a_solution() {
    let (code, result, _) = nerode(&["steps", "run", NFA, "--word", "10", "--result"]);
    assert_eq!((code, result.as_str()), (0, "rejected\n"));
}

#[test]
fn what_does_not_suit_the_method_is_named() {
    for (arguments, cause) in [
        (&["run", "a"][..], "run needs a word"),
        (&["union", "a"], "union needs a second language"),
        (&["star", "a", "--map", "a=b"], "star takes no map"),
        (&["eliminate", "a", "--order", "{p"], "in --order: this { is never closed"),
        (&["subset", "(a+b)*a(a+b)^9"], "limit of 200 states"),
    ] {
        let (code, out, errors) = nerode(&[&["steps"], arguments].concat());
        assert_eq!((code, out.as_str()), (2, ""));
        assert!(errors.contains(cause), "{errors}");
    }
}
