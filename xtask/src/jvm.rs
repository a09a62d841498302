//! A JVM that stays up, and answers each line with a line.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use anyhow::{Context, bail};

pub(crate) struct Jvm {
    process: Child,
    requests: ChildStdin,
    answers: Receiver<String>,
}

impl Jvm {
    pub(crate) fn start(mut java: Command) -> anyhow::Result<Jvm> {
        let mut process = java.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let requests = process.stdin.take().context("no pipe to java")?;
        let lines = BufReader::new(process.stdout.take().context("no pipe from java")?).lines();
        let (sender, answers) = mpsc::channel();
        std::thread::spawn(move || {
            lines.map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Ok(Jvm { process, requests, answers })
    }

    /// After `None`, which means that it took longer than `cap`, the JVM is of no more use.
    pub(crate) fn ask(&mut self, request: &str, cap: Duration) -> anyhow::Result<Option<String>> {
        writeln!(self.requests, "{request}")?;
        match self.answers.recv_timeout(cap) {
            Ok(answer) => Ok(Some(answer)),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => bail!("the JVM has ended"),
        }
    }
}

impl Drop for Jvm {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
