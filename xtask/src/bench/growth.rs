//! Memory over a long session whose edits keep inventing names.

use std::process::Command;

use anyhow::{Context, ensure};
use cofj_program::Engine;
use cofj_testkit::workload::{HEIGHT, HIERARCHIES, Synthesized};

use super::edits::{answer, load, options, set};

const STATUS: &str = "/proc/self/status";

/// Runs the session in a new process, whose memory holds nothing else.
pub(super) fn measure() -> anyhow::Result<Option<[u64; 2]>> {
    if !std::path::Path::new(STATUS).exists() {
        return Ok(None);
    }
    eprintln!("measuring 100,000 edits");
    let output = Command::new(std::env::current_exe()?).args(["bench", "--growth"]).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let sizes: Result<Vec<u64>, _> =
        String::from_utf8(output.stdout)?.lines().map(str::parse).collect();
    Ok(sizes?.try_into().ok())
}

pub(super) fn run() -> anyhow::Result<()> {
    let files = Synthesized::PREV_SUPER_UNIQUE.files(HIERARCHIES, HEIGHT);
    let (mut project, _) = load(&files, &Default::default(), options(Engine::CoContextual));
    let (path, nat) = &files[0];
    let mut added = String::new();
    for edit in 1..=100_000 {
        // A new method, parameter, class and file each time, and an unknown class every other time.
        let result =
            if edit % 2 == 0 { "Nat".to_owned() } else { format!("UnknownClassNumber{edit}") };
        let method =
            format!("{{ {result} inventedMethodNumber{edit}(Nat p{edit}) {{ return p{edit}; }}");
        let (text, class) =
            (nat.replacen('{', &method, 1), format!("class Invented{edit} extends Nat {{}}"));
        let removed = std::mem::replace(&mut added, format!("Invented{edit}.fj"));
        set(
            &mut project,
            [(path.as_str(), Some(text.as_str())), (&removed, None), (&added, Some(&class))],
        );
        ensure!(answer(&project).len() == edit % 2, "edit {edit} has the wrong diagnostics");
        if edit == 1000 || edit == 100_000 {
            let status = std::fs::read_to_string(STATUS)?;
            let line =
                status.lines().find_map(|line| line.strip_prefix("VmRSS:")).context("no VmRSS")?;
            println!("{}", line.trim_end_matches("kB").trim());
        }
    }
    Ok(())
}
