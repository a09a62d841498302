//! `cargo xtask corpus`: the Java parser and checker on the sources of the JDK, which are unpacked into a
//! temporary folder and never kept.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use cofj_syntax::{SyntaxKind, TextSize, parse_java};

use crate::bench::{build_cofj, median};
use crate::warm_javac::{INSTALL_JDK, WarmJavac};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The archive of the sources [default: lib/src.zip of the JDK that `java` is from]
    #[arg(long)]
    sources: Option<PathBuf>,
}

/// In MB/s.
#[derive(Clone, Copy)]
pub(crate) struct ParserSpeed {
    pub(crate) ours: f64,
    pub(crate) javac: f64,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let folder = unpack(args.sources.clone(), &[])?;
    parse_all(folder.path())?;
    check(&folder.path().join(BASE))
}

const BASE: &str = "java.base";

/// For the benchmark.
pub(crate) fn parser_speed() -> anyhow::Result<ParserSpeed> {
    compare_speed(&unpack(None, &[BASE])?.path().join(BASE))
}

/// Unpacks these modules, or else all.
fn unpack(archive: Option<PathBuf>, modules: &[&str]) -> anyhow::Result<tempfile::TempDir> {
    let archive = archive.map_or_else(archive_of_jdk, Ok)?;
    let archive = archive.canonicalize().with_context(|| {
        format!("cannot read {}; on Debian, install openjdk-17-source", archive.display())
    })?;
    let folder = tempfile::tempdir()?;
    let unpacked = Command::new("jar")
        .arg("xf")
        .arg(&archive)
        .args(modules)
        .current_dir(folder.path())
        .status();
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
    const SHOWN: usize = 8;
    let mut command = Command::new(build_cofj()?);
    let (start, output) =
        (Instant::now(), command.args(["check", "--format", "json"]).arg(folder).output()?);
    let time = start.elapsed();
    let report: serde_json::Value = serde_json::from_slice(&output.stdout)?;
    println!("cofj check java.base, in {time:.1?}: {}", report["summary"]);
    ensure!(report["summary"]["errors"] == 0, "java.base has no errors");

    let (mut constructs, mut notes) = (BTreeMap::<_, usize>::new(), BTreeMap::<_, Vec<_>>::new());
    for note in report["diagnostics"].as_array().into_iter().flatten() {
        *constructs
            .entry(note["construct"].as_str().context("a note names its construct")?)
            .or_default() += 1;
        let start = (note["start"]["line"].as_u64(), note["start"]["column"].as_u64());
        notes
            .entry(PathBuf::from(note["file"].as_str().unwrap_or_default()))
            .or_default()
            .push(start);
    }
    let (mut checked, mut all) = (0, 0);
    for path in java_files(folder)? {
        let counts = bodies(&fs::read_to_string(&path)?, &notes.remove(&path).unwrap_or_default());
        (checked, all) = (checked + counts.0, all + counts.1);
    }
    ensure!(notes.is_empty(), "some notes are in no file");
    let share = 100.0 * checked as f64 / all as f64;
    println!("{checked} of {all} bodies of methods and constructors are checked: {share:.1}%");
    let mut constructs = Vec::from_iter(constructs);
    constructs.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    constructs
        .iter()
        .take(SHOWN)
        .for_each(|(construct, count)| println!("{count:>7}  {construct}"));
    Ok(())
}

/// How many bodies of a file are checked, and how many it has. One is checked if it belongs to a
/// top-level class, and no note starts in its member. `notes` are sorted lines and columns.
fn bodies(text: &str, notes: &[(Option<u64>, Option<u64>)]) -> (usize, usize) {
    let starts: Vec<_> =
        [0].into_iter().chain(text.match_indices('\n').map(|it| it.0 + 1)).collect();
    let place = |offset: TextSize| {
        let line = starts.partition_point(|&start| start <= offset.into());
        (Some(line as u64), Some(text[starts[line - 1]..offset.into()].chars().count() as u64 + 1))
    };
    let (parse, mut checked, mut all) = (parse_java(text), 0, 0);
    for (depth, node) in
        parse.root().descendants().filter_map(|(depth, it)| Some((depth, it.into_node()?)))
    {
        if matches!(node.kind(), SyntaxKind::Method | SyntaxKind::Constructor)
            && node.children().any(|it| it.kind() == SyntaxKind::Block)
        {
            let next = notes.get(notes.partition_point(|&it| it < place(node.range().start())));
            checked +=
                usize::from(depth == 2 && next.is_none_or(|&it| it >= place(node.range().end())));
            all += 1;
        }
    }
    (checked, all)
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
