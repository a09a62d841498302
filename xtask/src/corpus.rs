//! The speed of the Java parser beside javac's, on the sources of the installed JDK's java.base,
//! which are unpacked into a temporary folder and never kept.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use cofj_syntax::parse_java;

use crate::bench::median;
use crate::judge::java_files;
use crate::warm_javac::{INSTALL_JDK, WarmJavac};

/// In MB/s.
#[derive(Clone, Copy)]
pub(crate) struct ParserSpeed {
    pub(crate) ours: f64,
    pub(crate) javac: f64,
}

const BASE: &str = "java.base";

pub(crate) fn parser_speed() -> anyhow::Result<ParserSpeed> {
    compare_speed(&unpack(BASE)?.path().join(BASE))
}

fn unpack(module: &str) -> anyhow::Result<tempfile::TempDir> {
    let archive = archive_of_jdk()?;
    let archive = archive.canonicalize().with_context(|| {
        format!("cannot read {}; on Debian, install openjdk-17-source", archive.display())
    })?;
    let folder = tempfile::tempdir()?;
    let unpacked =
        Command::new("jar").arg("xf").arg(&archive).arg(module).current_dir(folder.path()).status();
    ensure!(unpacked.context("cannot run jar")?.success(), "cannot unpack {}", archive.display());
    Ok(folder)
}

fn archive_of_jdk() -> anyhow::Result<PathBuf> {
    let output = Command::new("java").args(["-XshowSettings:properties", "-version"]).output();
    let output =
        output.with_context(|| format!("cannot run java; to install it: {INSTALL_JDK}"))?;
    let settings = String::from_utf8(output.stderr)?;
    let home = settings.lines().find_map(|line| line.trim().strip_prefix("java.home = "));
    Ok(Path::new(home.context("java does not say where it is")?).join("lib/src.zip"))
}

/// Both parsers read the files and build their trees, on one thread.
fn compare_speed(folder: &Path) -> anyhow::Result<ParserSpeed> {
    const WARM_UP: usize = 4;
    const ROUNDS: usize = 5;
    let (files, list, mut javac) = (java_files(folder)?, folder.join("list"), WarmJavac::start()?);
    fs::write(&list, files.iter().map(|path| format!("{}\n", path.display())).collect::<String>())?;
    let (mut ours, mut theirs, mut bytes) = (Vec::new(), Vec::new(), 0);
    for _ in 0..WARM_UP + ROUNDS {
        theirs.push(
            javac.parse(&list, Duration::from_secs(120))?.context("javac does not answer")?.time,
        );
        let start = Instant::now();
        let parse =
            |path| Ok(usize::from(parse_java(&fs::read_to_string(path)?).root().range().len()));
        bytes = files.iter().map(parse).sum::<anyhow::Result<_>>()?;
        ours.push(start.elapsed());
    }
    let [ours, theirs] = [ours, theirs]
        .map(|mut it| bytes as f64 / 1e6 / median(it.split_off(WARM_UP)).as_secs_f64());
    Ok(ParserSpeed { ours, javac: theirs })
}
