//! Marking a class: a folder for each student, and in it a file for each exercise.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use serde::Serialize;

use super::{Examiner, Exercise, JudgeError};
use crate::{
    feedback::Rung,
    language::{Error, Limits, Word},
    notation,
};

/// Every core holds one file at a time, so the bounds on each are tighter than for a single check.
const MAX_ANSWER_BYTES: u64 = 1 << 20;
pub(crate) const MAX_ANSWER_STATES: usize = 200_000;
/// An unpacked archive puts files in folders of its own.
const MAX_FOLDER_DEPTH: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(into = "&str")]
pub(crate) enum Mark {
    Correct,
    Wrong,
    /// No file.
    Absent,
    Unreadable,
    Limit,
    /// Several files, which do not get the same mark.
    Ambiguous,
    /// A file that is named after no exercise.
    Unmatched,
}

impl From<Mark> for &str {
    fn from(mark: Mark) -> Self {
        match mark {
            Mark::Correct => "correct",
            Mark::Wrong => "wrong",
            Mark::Absent => "absent",
            Mark::Unreadable => "unreadable",
            Mark::Limit => "limit",
            Mark::Ambiguous => "ambiguous",
            Mark::Unmatched => "unmatched",
        }
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Row {
    pub(crate) student: String,
    pub(crate) exercise: Option<String>,
    pub(crate) file: Option<String>,
    pub(crate) verdict: Mark,
    pub(crate) missing: Option<Word>,
    pub(crate) extra: Option<Word>,
    /// The verdict as a sentence, or why there is none.
    pub(crate) message: String,
    pub(crate) finding: Option<String>,
    /// What was assumed in reading the file.
    pub(crate) notes: Vec<String>,
}

/// What makes one row.
pub(crate) struct Job {
    student: String,
    folder: PathBuf,
    work: Work,
}

enum Work {
    /// The exercise's place in the set, and the student's files for it.
    Exercise(usize, Vec<PathBuf>),
    /// A file or folder that can be given to no exercise.
    Stray(PathBuf, Mark, String),
}

#[derive(Default)]
pub(crate) struct Class {
    pub(crate) students: usize,
    /// By student, then in the order of the set.
    pub(crate) jobs: Vec<Job>,
    /// The names of the files that are in no student's folder.
    pub(crate) loose: Vec<String>,
}

impl Class {
    pub(crate) fn read(folder: &Path, exercises: &[Exercise]) -> io::Result<Self> {
        let ids: Vec<String> = exercises.iter().map(|exercise| plain(&exercise.id)).collect();
        let mut class = Self::default();
        for folder in entries(folder)? {
            let student = name(&folder);
            if !folder.is_dir() {
                class.loose.push(student);
                continue;
            }
            let (mut files, mut strays) = (vec![Vec::new(); ids.len()], Vec::new());
            let mut pending = vec![(folder.clone(), 0)];
            while let Some((path, depth)) = pending.pop() {
                let stem = plain(name(&path).split('.').next().unwrap_or_default());
                if depth == 0 || (depth <= MAX_FOLDER_DEPTH && path.is_dir() && !path.is_symlink())
                {
                    match entries(&path) {
                        Ok(inside) => {
                            pending.extend(inside.into_iter().rev().map(|path| (path, depth + 1)))
                        }
                        Err(error) => {
                            strays.push(Work::Stray(path, Mark::Unreadable, error.to_string()))
                        }
                    }
                } else if let Some(index) = ids.iter().position(|id| *id == stem) {
                    files[index].push(path);
                } else {
                    let near = notation::nearest(&stem, ids.iter().map(String::as_str));
                    let guess = near.map(|id| format!("; is it {id}?")).unwrap_or_default();
                    strays.push(Work::Stray(
                        path,
                        Mark::Unmatched,
                        format!("its name is no exercise's id{guess}"),
                    ));
                }
            }
            let works =
                files.into_iter().enumerate().map(|(index, files)| Work::Exercise(index, files));
            class.jobs.extend(works.chain(strays).map(|work| Job {
                student: student.clone(),
                folder: folder.clone(),
                work,
            }));
            class.students += 1;
        }
        Ok(class)
    }
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// `Ends_AB` as `ends-ab`.
fn plain(id: &str) -> String {
    id.trim().to_lowercase().replace(['_', ' '], "-")
}

/// In order of name, without what editors and file managers leave behind.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| {
        let name = name(path);
        let is_litter = ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&&*name);
        !(is_litter || name.starts_with('.') || name.ends_with('~'))
    });
    paths.sort();
    Ok(paths)
}

impl Job {
    /// `examiners` has one for each exercise of the set.
    pub(crate) fn mark(&self, examiners: &[Examiner<'_>], max_states: usize) -> Row {
        let (examiner, files) = match &self.work {
            Work::Stray(path, mark, why) => return self.row(Some(path), *mark, why),
            Work::Exercise(index, files) => (&examiners[*index], files),
        };
        let rows: Vec<Row> =
            files.iter().map(|path| self.mark_file(path, examiner, max_states)).collect();
        let row = match rows.first() {
            None => self.row(None, Mark::Absent, ""),
            Some(first) if rows.iter().all(|row| row.verdict == first.verdict) => first.clone(),
            Some(_) => {
                let each = |row: &Row| {
                    format!(
                        "{} is {}",
                        row.file.as_deref().unwrap_or_default(),
                        <&str>::from(row.verdict)
                    )
                };
                self.row(
                    None,
                    Mark::Ambiguous,
                    rows.iter().map(each).collect::<Vec<_>>().join("; "),
                )
            }
        };
        Row { exercise: Some(examiner.exercise.id.clone()), ..row }
    }

    fn row(&self, path: Option<&Path>, verdict: Mark, message: impl ToString) -> Row {
        let within =
            |path: &Path| path.strip_prefix(&self.folder).unwrap_or(path).display().to_string();
        Row {
            student: self.student.clone(),
            exercise: None,
            file: path.map(within),
            verdict,
            missing: None,
            extra: None,
            message: message.to_string(),
            finding: None,
            notes: Vec::new(),
        }
    }

    fn mark_file(&self, path: &Path, examiner: &Examiner<'_>, max_states: usize) -> Row {
        let row = |mark, message: &dyn ToString| self.row(Some(path), mark, message.to_string());
        // A link could point at the key, and a pipe would never end.
        let text = match path.symlink_metadata() {
            Ok(file) if !file.is_file() => {
                return row(Mark::Unreadable, &"it is a link or a device, not a plain file");
            }
            Ok(file) if file.len() > MAX_ANSWER_BYTES => {
                return row(Mark::Limit, &"it is over the limit of 1 MiB for an answer");
            }
            _ => match notation::read_file(path) {
                Ok(text) => text,
                Err(error) => return row(Mark::Unreadable, &error),
            },
        };
        let limits = Limits::new(max_states);
        let verdict = match examiner.judge(&text, &limits) {
            Ok(verdict) => verdict,
            Err(JudgeError::Unreadable(error)) => {
                let before = error.span.as_ref().and_then(|span| text.get(..span.start));
                let line =
                    before.map(|before| format!("line {}: ", before.matches('\n').count() + 1));
                let mark = if error.cause.contains("over the limit") {
                    Mark::Limit
                } else {
                    Mark::Unreadable
                };
                return row(mark, &format!("{}{error}", line.unwrap_or_default()));
            }
            Err(error @ JudgeError::Stopped(Error::Limit(_))) => return row(Mark::Limit, &error),
            Err(error) => return row(Mark::Unreadable, &error),
        };
        let mut marked =
            row(if verdict.correct { Mark::Correct } else { Mark::Wrong }, &verdict.text);
        if let Some(compared) = verdict.compared {
            let findings = if verdict.correct {
                Vec::new()
            } else {
                compared.findings(&limits).unwrap_or_default()
            };
            // The kind of fault says most in one cell; failing that, the repair or the place.
            let cause = findings.iter().find(|finding| finding.rung == Rung::Cause);
            marked.finding = cause.or(findings.last()).map(|finding| finding.text.clone());
            marked.notes = compared.answer.notes;
        }
        Row { missing: verdict.missing, extra: verdict.extra, ..marked }
    }
}
