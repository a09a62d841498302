//! `cargo xtask corpus`: the Java parser on the sources of the JDK, which are unpacked into a
//! temporary folder and never kept.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use cofj_syntax::parse_java;

use crate::bench::{build_cofj, median};
use crate::warm_javac::{INSTALL_JDK, WarmJavac};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The archive of the sources [default: lib/src.zip of the JDK that `java` is from]
    #[arg(long)]
    sources: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let archive = args.sources.clone().map_or_else(archive_of_jdk, Ok)?;
    let archive = archive.canonicalize().with_context(|| {
        format!("cannot read {}; on Debian, install openjdk-17-source", archive.display())
    })?;
    let folder = tempfile::tempdir()?;
    let unpacked = Command::new("jar").arg("xf").arg(&archive).current_dir(folder.path()).status();
    ensure!(unpacked.context("cannot run jar")?.success(), "cannot unpack {}", archive.display());
    parse_all(folder.path())?;
    let base = folder.path().join("java.base");
    check(&base)?;
    compare_speed(&base)
}

fn archive_of_jdk() -> anyhow::Result<PathBuf> {
    let output = Command::new("java").args(["-XshowSettings:properties", "-version"]).output();
    let output =
        output.with_context(|| format!("cannot run java; to install it: {INSTALL_JDK}"))?;
    let settings = String::from_utf8(output.stderr)?;
    let home = settings.lines().find_map(|line| line.trim().strip_prefix("java.home = "));
    Ok(Path::new(home.context("java does not say where it is")?).join("lib/src.zip"))
}

fn java_files(folder: &Path) -> anyhow::Result<Vec<PathBuf>> {
    let entries = ignore::WalkBuilder::new(folder).standard_filters(false).build();
    let mut paths =
        entries.map(|entry| Ok(entry?.into_path())).collect::<anyhow::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|it| it == "java") && path.is_file());
    ensure!(!paths.is_empty(), "there is no Java file in {}", folder.display());
    Ok(paths)
}

fn parse_all(folder: &Path) -> anyhow::Result<()> {
    let (files, mut failed) = (java_files(folder)?, 0);
    for path in &files {
        let (text, name) = (fs::read_to_string(path)?, path.strip_prefix(folder)?.display());
        let parse = parse_java(&text);
        ensure!(parse.root().to_string() == text, "{name} does not round-trip");
        if let Some(error) = parse.errors().first() {
            println!(
                "{name}:{}: {}",
                text[..error.range.end().into()].lines().count(),
                error.message
            );
            failed += 1;
        }
    }
    println!("{} files round-trip, and {failed} have a syntax error", files.len());
    ensure!(failed == 0, "the JDK has no syntax errors");
    Ok(())
}

fn check(folder: &Path) -> anyhow::Result<()> {
    let output =
        Command::new(build_cofj()?).args(["check", "--format", "json"]).arg(folder).output()?;
    let summary = &serde_json::from_slice::<serde_json::Value>(&output.stdout)?["summary"];
    println!("cofj check java.base: {summary}");
    ensure!(summary["errors"] == 0, "java.base has no errors");
    Ok(())
}

/// Both parsers read the files and build their trees, on one thread.
fn compare_speed(folder: &Path) -> anyhow::Result<()> {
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
    println!(
        "parsing java.base: {ours:.0} MB/s, {:.2} times warm javac's {theirs:.0} MB/s",
        ours / theirs
    );
    Ok(())
}
