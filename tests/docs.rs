//! Runs the `console` examples of the README and of every page in `docs/`, and compares the output.
//!
//! - A line that begins `$ ` is a command for `sh`; a final `\` continues it. The lines up to the
//!   next command are what it prints, standard error included. `...` stands for any lines.
//! - A page's commands run in order in one fresh folder, which holds a copy of `examples/`.
//! - `$ cat NAME`, for a file that is not there yet, creates it with the lines shown.
//! - `$ echo $?` prints the exit code of the command before.
//! - Any other kind of block, such as `sh`, is not run.
//!
//! `UPDATE_DOCS=docs/homework.md cargo test --test docs` writes the real output into that page.
#![cfg(unix)]

use std::{env, fs, ops::Range, path::Path, time::Duration};

use assert_cmd::Command;
use tempfile::TempDir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Debug, PartialEq)]
struct Example {
    command: String,
    /// The page's lines that show the output, counted from 0.
    output: Range<usize>,
}

fn examples(lines: &[&str]) -> Vec<Example> {
    let mut found: Vec<Example> = Vec::new();
    let (mut in_console, mut in_example) = (false, false);
    for (number, line) in lines.iter().enumerate() {
        if line.starts_with("```") {
            (in_console, in_example) = (line.trim_end() == "```console", false);
        } else if let Some(command) = line.strip_prefix("$ ").filter(|_| in_console) {
            found.push(Example { command: command.to_owned(), output: number + 1..number + 1 });
            in_example = true;
        } else if let Some(example) = found.last_mut().filter(|_| in_example) {
            example.output.end += 1;
            if example.output.start == number && example.command.ends_with('\\') {
                example.command = format!("{}\n{line}", example.command);
                example.output.start += 1;
            }
        }
    }
    found
}

fn without_blank_end<'a>(lines: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut lines: Vec<&str> = lines.into_iter().map(str::trim_end).collect();
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    lines
}

fn shows(shown: &[&str], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((line, rest)) if line.trim() == "..." => {
            (0..=printed.len()).any(|skipped| shows(rest, &printed[skipped..]))
        }
        Some((line, rest)) => printed.first() == Some(line) && shows(rest, &printed[1..]),
    }
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).into_iter().flatten().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

struct Shell {
    folder: TempDir,
    home: TempDir,
    last_code: i32,
}

impl Shell {
    fn new() -> Self {
        let (folder, home) = (TempDir::new().unwrap(), TempDir::new().unwrap());
        copy_folder(&Path::new(ROOT).join("examples"), &folder.path().join("examples"));
        Self { folder, home, last_code: 0 }
    }

    fn run(&mut self, command: &str, shown: &[&str]) -> String {
        if let Some(name) = command.strip_prefix("cat ").filter(|name| !name.contains(' ')) {
            let path = self.folder.path().join(name);
            if !path.exists() {
                fs::create_dir_all(path.parent().unwrap()).unwrap();
                fs::write(path, shown.join("\n") + "\n").unwrap();
            }
        }
        let programs = Path::new(env!("CARGO_BIN_EXE_nerode")).parent().unwrap();
        let output = Command::new("sh")
            .args(["-c", &format!("exec 2>&1; (exit {}); {command}", self.last_code)])
            .current_dir(self.folder.path())
            .env("PATH", format!("{}:{}", programs.display(), env::var("PATH").unwrap()))
            .env("NERODE_HOME", self.home.path())
            .env("NO_COLOR", "1")
            .env("COLUMNS", "80")
            .timeout(Duration::from_secs(120))
            .output()
            .unwrap();
        self.last_code = output.status.code().unwrap_or(255);
        String::from_utf8_lossy(&output.stdout).into_owned()
    }
}

/// A report on each example that prints something else, and the page with the real output.
fn check(name: &str, page: &str) -> (Vec<String>, String) {
    let lines: Vec<&str> = page.lines().collect();
    let (mut shell, mut reports) = (Shell::new(), Vec::new());
    let (mut updated, mut copied) = (Vec::new(), 0);
    for Example { command, output } in examples(&lines) {
        let shown = without_blank_end(lines[output.clone()].iter().copied());
        let printed = shell.run(&command, &shown);
        let printed = without_blank_end(printed.lines());
        if !shows(&shown, &printed) {
            reports.push(format!(
                "{name}:{}: $ {command}\n--- the page shows\n{}\n--- the program prints\n{}\n",
                output.start,
                shown.join("\n"),
                printed.join("\n")
            ));
            updated
                .extend(lines[copied..output.start].iter().chain(&printed).map(|l| l.to_string()));
            copied = output.start + shown.len();
        }
    }
    updated.extend(lines[copied..].iter().map(|line| line.to_string()));
    (reports, updated.join("\n") + "\n")
}

#[test]
fn every_example_prints_what_its_page_shows() {
    let root = Path::new(ROOT);
    let docs = fs::read_dir(root.join("docs")).into_iter().flatten().map(Result::unwrap);
    let mut names: Vec<String> =
        docs.map(|entry| format!("docs/{}", entry.file_name().display())).collect();
    names.push("README.md".to_owned());
    names.retain(|name| name.ends_with(".md") && root.join(name).exists());
    names.sort();
    if let Ok(name) = env::var("UPDATE_DOCS") {
        let (_, updated) = check(&name, &fs::read_to_string(root.join(&name)).unwrap());
        fs::write(root.join(&name), updated).unwrap();
        names = vec![name];
    }
    let page = |name: &String| check(name, &fs::read_to_string(root.join(name)).unwrap()).0;
    let reports: Vec<String> = names.iter().flat_map(page).collect();
    assert!(reports.is_empty(), "\n{}", reports.join("\n"));
}

#[test]
fn a_wrong_example_is_reported_and_can_be_rewritten() {
    let page = |last: &str| {
        format!(
            "```sh\n$ false\nnot run\n```\n```console\n$ cat a.txt\none\ntwo\n\n$ sort -r \\\n  a.txt\n\
             two\n...\n$ nerode --no-such-option\n...\n$ echo $?\n{last}\n```\n"
        )
    };
    assert_eq!(check("page", &page("2")), (Vec::new(), page("2")));
    let (reports, updated) = check("page", &page("0"));
    assert_eq!((reports.len(), updated), (1, page("2")));
}
