//! javac's parse and analyze in a JVM that stays up.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use anyhow::{Context, bail};
use cofj_testkit::test_data::project_root;

pub(crate) const INSTALL_JDK: &str = "apt-get install default-jdk-headless";

pub(crate) struct WarmJavac {
    process: Child,
    requests: ChildStdin,
    answers: Receiver<String>,
}

pub(crate) struct Analysis {
    pub(crate) time: Duration,
    /// Each as `file:line:code`.
    pub(crate) errors: Vec<String>,
}

impl WarmJavac {
    pub(crate) fn start() -> anyhow::Result<WarmJavac> {
        let mut process = Command::new("java")
            .arg(project_root().join("xtask/java/WarmJavac.java"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .with_context(|| format!("cannot run java; to install it: {INSTALL_JDK}"))?;
        let requests = process.stdin.take().context("no pipe to java")?;
        let lines = BufReader::new(process.stdout.take().context("no pipe from java")?).lines();
        let (sender, answers) = mpsc::channel();
        std::thread::spawn(move || {
            lines.map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Ok(WarmJavac { process, requests, answers })
    }

    /// Analyzes the files that `list` names. After `None`, which means that it took longer than
    /// `cap`, the JVM is of no more use.
    pub(crate) fn analyze(
        &mut self,
        list: &Path,
        cap: Duration,
    ) -> anyhow::Result<Option<Analysis>> {
        self.request("analyze", list, cap)
    }

    /// Likewise, but it stops after parsing.
    pub(crate) fn parse(&mut self, list: &Path, cap: Duration) -> anyhow::Result<Option<Analysis>> {
        self.request("parse", list, cap)
    }

    fn request(
        &mut self,
        phase: &str,
        list: &Path,
        cap: Duration,
    ) -> anyhow::Result<Option<Analysis>> {
        writeln!(self.requests, "{phase} {}", list.display())?;
        let answer = match self.answers.recv_timeout(cap) {
            Ok(answer) => answer,
            Err(RecvTimeoutError::Timeout) => return Ok(None),
            Err(RecvTimeoutError::Disconnected) => bail!("the JVM has ended"),
        };
        let mut fields = answer.split('\t');
        let time = Duration::from_nanos(fields.next().unwrap_or_default().parse()?);
        Ok(Some(Analysis { time, errors: fields.map(str::to_owned).collect() }))
    }
}

impl Drop for WarmJavac {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
