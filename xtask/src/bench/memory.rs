//! The peak memory of a process.

use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};

/// In seconds.
const CAP: u32 = 900;

/// The time and peak KiB of a run, which must succeed. A child's own figure would start from this
/// process's memory, so a small program starts it.
pub(super) fn peak(command: &Command) -> anyhow::Result<(Duration, u64)> {
    let mut time = Command::new("time");
    time.args(["-f", "%M", "timeout", &CAP.to_string()]);
    time.arg(command.get_program()).args(command.get_args());
    time.current_dir(command.get_current_dir().unwrap_or(".".as_ref()));
    let start = Instant::now();
    let output = time.output().context("cannot run GNU time, which measures memory")?;
    let elapsed = start.elapsed();
    let [out, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    ensure!(
        output.status.success(),
        "{} fails, or takes over {CAP} s:\n{}",
        command.get_program().display(),
        Vec::from_iter(out.lines().chain(errors.lines()).take(20)).join("\n")
    );
    Ok((elapsed, errors.lines().last().context("`time` printed nothing")?.parse()?))
}
