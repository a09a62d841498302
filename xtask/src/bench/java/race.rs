//! Our first check, as a whole process, and warm javac take turns on one input.

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};

use super::input::Input;
use crate::bench::median;
use crate::judge::Judge;
use crate::warm_javac::WarmJavac;

/// The medians.
#[derive(Clone, Copy)]
pub(super) struct Times {
    pub(super) ours: Duration,
    pub(super) javac: Duration,
}

/// How long something is repeated: until both are reached.
#[derive(Clone, Copy)]
pub(super) struct AtLeast {
    pub(super) runs: usize,
    pub(super) seconds: u64,
}

impl AtLeast {
    fn repeat<T>(self, mut run: impl FnMut() -> anyhow::Result<T>) -> anyhow::Result<Vec<T>> {
        let (start, mut results) = (Instant::now(), Vec::new());
        while results.len() < self.runs || start.elapsed().as_secs() < self.seconds {
            results.push(run()?);
        }
        Ok(results)
    }
}

pub(super) struct Race<'a> {
    cofj: &'a Path,
    judge: &'a Judge,
    /// One JVM serves all inputs, so each finds it as warm as the ones before have left it.
    javac: WarmJavac,
    is_new: bool,
    scratch: tempfile::TempDir,
}

impl<'a> Race<'a> {
    pub(super) fn start(cofj: &'a Path, judge: &'a Judge) -> anyhow::Result<Race<'a>> {
        let javac = WarmJavac::start_on(&judge.jdk.tool("java"))?;
        Ok(Race { cofj, judge, javac, is_new: true, scratch: tempfile::tempdir()? })
    }

    pub(super) fn run(
        &mut self,
        input: &Input,
        mut warm_up: AtLeast,
        rounds: AtLeast,
    ) -> anyhow::Result<Times> {
        const RUNS_OF_A_NEW_JVM: usize = 60;
        let list = self.scratch.path().join("list");
        let arguments = input.subject.javac_arguments(self.judge, self.scratch.path())?;
        fs::write(&list, arguments.join("\n"))?;
        if std::mem::take(&mut self.is_new) {
            warm_up.runs += RUNS_OF_A_NEW_JVM;
        }
        warm_up.repeat(|| self.theirs(&list))?;
        let times = rounds.repeat(|| {
            let javac = self.theirs(&list)?;
            // The JVM's compiler and collector go on for a moment, and would slow us.
            std::thread::sleep((javac / 4).min(Duration::from_secs(1)));
            Ok((self.ours(input)?, javac))
        })?;
        let (ours, javac) = times.into_iter().unzip();
        Ok(Times { ours: median(ours), javac: median(javac) })
    }

    fn theirs(&mut self, list: &Path) -> anyhow::Result<Duration> {
        const CAP: Duration = Duration::from_secs(300);
        let analysis = self.javac.analyze(list, CAP)?.context("javac does not answer")?;
        ensure!(analysis.errors.is_empty(), "javac rejects the program: {}", analysis.errors[0]);
        Ok(analysis.time)
    }

    fn ours(&self, input: &Input) -> anyhow::Result<Duration> {
        let mut command = input.command(self.cofj);
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        let start = Instant::now();
        let status = command.status().context("cannot run cofj")?;
        let time = start.elapsed();
        ensure!(status.success(), "cofj ended with {status}");
        Ok(time)
    }
}
