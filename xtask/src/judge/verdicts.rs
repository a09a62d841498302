//! javac's errors for one command after another, from `xtask/java/Verdicts.java`.

use std::collections::HashMap;
use std::fs::{self, File};
use std::hash::Hash;
use std::io::Write;
use std::path::Path;
use std::time::Duration;

use anyhow::Context;
use serde::{Deserialize, Serialize};

use super::{Judge, Tool};
use crate::jvm::Jvm;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Verdict {
    /// In the order in which javac reports them. A valid program has none.
    Errors(Vec<JavacError>),
    /// Why javac has no verdict.
    None(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct JavacError {
    /// The place of its file among those of the command.
    pub(crate) file: Option<usize>,
    pub(crate) line: usize,
    /// Such as `cant.resolve`.
    pub(crate) key: String,
    pub(crate) message: String,
}

/// The verdicts so far, and a JVM that is started for the first one that is not among them.
pub(crate) struct Verdicts<'j> {
    judge: &'j Judge,
    tool: Tool,
    known: HashMap<String, Verdict>,
    /// One verdict a line, so that a run that is stopped loses nothing.
    log: File,
    jvm: Option<Jvm>,
}

impl<'j> Verdicts<'j> {
    pub(crate) fn open(judge: &'j Judge) -> anyhow::Result<Verdicts<'j>> {
        let (tool, path) = (Tool::new(&["Verdicts"])?, judge.cache.join("verdicts.jsonl"));
        let log = File::options().create(true).append(true).open(&path)?;
        let lines = String::from_utf8_lossy(&fs::read(&path)?).into_owned();
        // A line that was cut short is only asked for again.
        let known = lines.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
        Ok(Verdicts { judge, tool, known, log, jvm: None })
    }

    /// The verdict on all that `content` identifies. If it is new, `command` gets an empty folder
    /// and gives javac's arguments.
    pub(crate) fn get(
        &mut self,
        content: impl Hash,
        command: impl FnOnce(&Path) -> anyhow::Result<Vec<String>>,
    ) -> anyhow::Result<Verdict> {
        const CAP: Duration = Duration::from_secs(180);
        let key = self.judge.key((self.tool.fingerprint, content));
        if let Some(verdict) = self.known.get(&key) {
            return Ok(verdict.clone());
        }
        let scratch = tempfile::tempdir()?;
        let arguments = command(scratch.path())?;
        let mut jvm = match self.jvm.take() {
            Some(jvm) => jvm,
            None => Jvm::start(self.judge.java(&self.tool)?).context("cannot run java")?,
        };
        let Some(answer) = jvm.ask(&arguments.join("\t"), CAP)? else {
            return Ok(Verdict::None("javac does not finish".to_owned()));
        };
        self.jvm = Some(jvm);
        let verdict = read_answer(&answer, &arguments).context("javac's answer is malformed")?;
        self.log.write_all((serde_json::to_string(&(&key, &verdict))? + "\n").as_bytes())?;
        self.known.insert(key, verdict.clone());
        Ok(verdict)
    }
}

fn read_answer(answer: &str, arguments: &[String]) -> Option<Verdict> {
    let files = Vec::from_iter(arguments.iter().filter(|it| it.ends_with(".java")));
    let mut errors = Vec::new();
    for &[file, line, key, message] in Vec::from_iter(answer.split('\t')).as_chunks().0 {
        match key {
            "refused" => return Some(Verdict::None("javac refuses the flags".to_owned())),
            "crash" if errors.is_empty() => return Some(Verdict::None("javac crashes".to_owned())),
            "crash" => {}
            _ => errors.push(JavacError {
                file: files.iter().position(|it| *it == file),
                line: line.parse().ok()?,
                key: key.trim_start_matches("compiler.err.").to_owned(),
                message: message.to_owned(),
            }),
        }
    }
    Some(Verdict::Errors(errors))
}
