//! Times whole processes, and warm javac, on files on disk.
//!
//! The contenders take turns, so that a slow spell of the machine hits them all.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use cofj_testkit::workload::{HEIGHT, HIERARCHIES, Synthesized};
use wait_timeout::ChildExt;

use super::steal::{Retakes, Round};
use super::suite::{Entry, Family};
use super::written::Written;
use super::{Budget, median, memory};
use crate::warm_javac::{INSTALL_JDK, WarmJavac};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Contender {
    CoContextual,
    Contextual,
    Eager,
    WarmJavac,
    Javac,
    Ecj,
}

impl Contender {
    pub(super) const ALL: [Contender; 6] = [
        Self::CoContextual,
        Self::Contextual,
        Self::Eager,
        Self::WarmJavac,
        Self::Javac,
        Self::Ecj,
    ];

    pub(super) fn name(self) -> &'static str {
        ["co-contextual", "contextual", "eager", "warm javac", "javac", "ecj"][self as usize]
    }

    fn is_ours(self) -> bool {
        self <= Contender::Eager
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    Time(Duration),
    /// It was stopped at the time cap.
    Capped,
    /// A peer crashed or rejected the program.
    Failed,
}

#[derive(Default)]
pub(super) struct FirstCheck {
    /// A peer that is not installed has no entry.
    pub(super) outcomes: BTreeMap<Contender, Outcome>,
    /// Peak resident memory, in KiB.
    pub(super) memory: BTreeMap<Contender, u64>,
}

impl FirstCheck {
    pub(super) fn time(&self, contender: Contender) -> Option<Duration> {
        match self.outcomes.get(&contender)? {
            Outcome::Time(time) => Some(*time),
            Outcome::Capped | Outcome::Failed => None,
        }
    }
}

pub(super) struct Peers {
    cofj: PathBuf,
    has_javac: bool,
    has_ecj: bool,
    has_time: bool,
    /// Started on demand, and again after it hit the cap.
    jvm: Option<WarmJavac>,
    pub(super) retakes: Retakes,
}

fn is_installed(program: &str, flag: &str) -> bool {
    Command::new(program).arg(flag).output().is_ok_and(|output| output.status.success())
}

impl Peers {
    pub(super) fn find(cofj: PathBuf) -> Peers {
        let (has_javac, has_ecj) =
            (is_installed("javac", "-version"), is_installed("ecj", "-version"));
        let has_time = is_installed("time", "--version");
        Peers { cofj, has_javac, has_ecj, has_time, jvm: None, retakes: Retakes::default() }
    }

    pub(super) fn missing(&self) -> Vec<String> {
        let tools = [
            (self.has_javac, "javac", INSTALL_JDK),
            (self.has_ecj, "ecj", "apt-get install ecj"),
            (self.has_time, "GNU time, which measures memory,", "apt-get install time"),
        ];
        let missing = tools.into_iter().filter(|(is_there, ..)| !is_there);
        missing.map(|(_, name, how)| format!("{name} is missing. To install it: `{how}`")).collect()
    }

    pub(super) fn measure(
        &mut self,
        entry: &Entry,
        written: &Written,
        budget: Budget,
    ) -> anyhow::Result<FirstCheck> {
        const ROUNDS: usize = 25;
        let mut samples: BTreeMap<Contender, Vec<Duration>> = BTreeMap::new();
        let mut result = FirstCheck::default();
        if entry.family == Family::Scaled && self.has_time && self.has_javac {
            // Only a run that ends has a peak, so javac gets this one run and a longer cap.
            let (time, peak) = memory::peak(&self.command(Contender::Javac, written))?;
            result.outcomes.insert(Contender::Javac, Outcome::Time(time));
            result.memory.insert(Contender::Javac, peak);
        }
        let mut round = 0;
        while round < ROUNDS {
            let (started, mut times) = (Round::start(), Vec::new());
            for contender in Contender::ALL {
                let is_there = contender.is_ours()
                    || if contender == Contender::Ecj { self.has_ecj } else { self.has_javac };
                let spent: Duration = samples.get(&contender).into_iter().flatten().sum();
                let is_due = spent < budget.per_contender
                    || contender <= Contender::Contextual && round < 5 && spent < budget.cap / 3;
                if is_there && is_due && !result.outcomes.contains_key(&contender) {
                    let is_charted =
                        contender == Contender::WarmJavac && entry.family == Family::Scaled;
                    match self.run(
                        contender,
                        written,
                        if is_charted { 10 * budget.cap } else { budget.cap },
                    )? {
                        Outcome::Time(time) => times.push((contender, time)),
                        other => _ = result.outcomes.insert(contender, other),
                    }
                }
            }
            if !self.retakes.voids(started, budget.patience) {
                for (contender, time) in times {
                    samples.entry(contender).or_default().push(time);
                }
                round += 1;
            }
        }
        for (contender, samples) in samples {
            result.outcomes.entry(contender).or_insert(Outcome::Time(median(samples)));
        }
        for contender in [Contender::CoContextual, Contender::Contextual] {
            if self.has_time && result.time(contender).is_some() {
                result.memory.insert(contender, memory::peak(&self.command(contender, written))?.1);
            }
        }
        Ok(result)
    }

    fn command(&self, contender: Contender, written: &Written) -> Command {
        let mut command = Command::new(if contender.is_ours() {
            self.cofj.as_os_str()
        } else {
            contender.name().as_ref()
        });
        match contender {
            Contender::Javac => {
                command.args(["-J-Xss512m", "-proc:none", "-nowarn", "-d", "classes", "@list"])
            }
            Contender::Ecj => command.args(["-17", "-proc:none", "-nowarn", "-d", "none", "@list"]),
            _ => command.args([
                "check",
                "fj",
                "--allow",
                "hidden-field",
                "--engine",
                contender.name(),
            ]),
        };
        command
            .current_dir(written.folder())
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        command
    }

    pub(super) fn run(
        &mut self,
        contender: Contender,
        written: &Written,
        cap: Duration,
    ) -> anyhow::Result<Outcome> {
        if contender == Contender::WarmJavac {
            return self.run_warm(written, cap);
        }
        let mut command = self.command(contender, written);
        let start = Instant::now();
        let mut process = command.spawn()?;
        let Some(status) = process.wait_timeout(cap)? else {
            process.kill()?;
            process.wait()?;
            return Ok(Outcome::Capped);
        };
        let time = start.elapsed();
        ensure!(
            status.success() || !contender.is_ours(),
            "{} ended with {status}",
            contender.name()
        );
        Ok(if status.success() { Outcome::Time(time) } else { Outcome::Failed })
    }

    fn run_warm(&mut self, written: &Written, cap: Duration) -> anyhow::Result<Outcome> {
        let mut jvm = self.jvm.take().map_or_else(warmed_up, Ok)?;
        let Some(analysis) = jvm.analyze(&written.list(), cap)? else { return Ok(Outcome::Capped) };
        ensure!(analysis.errors.is_empty(), "javac rejects the program: {}", analysis.errors[0]);
        self.jvm = Some(jvm);
        // The JVM's compiler and collector go on for a moment, and would slow the next contender.
        std::thread::sleep(analysis.time / 4);
        Ok(Outcome::Time(analysis.time))
    }
}

fn warmed_up() -> anyhow::Result<WarmJavac> {
    const RUNS: usize = 60;
    let files = Synthesized::PREV_SUPER_UNIQUE.files(HIERARCHIES, HEIGHT);
    let (written, mut jvm) = (Written::new(&[], &files)?, WarmJavac::start()?);
    for _ in 0..RUNS {
        jvm.analyze(&written.list(), Duration::from_secs(60))?.context("javac does not answer")?;
    }
    Ok(jvm)
}
