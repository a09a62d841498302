//! `cargo xtask generate`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use cofj_testkit::SourceFile;
use cofj_testkit::workload::{HEIGHT, HIERARCHIES, Synthesized, one_file};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Where to write. Each program gets a new folder in it, such as `prev-super/unique`
    out: PathBuf,
    /// The programs to write [default: all twelve]
    #[arg(long, value_name = "SCHEME/NAMING", value_parser = program)]
    program: Vec<Synthesized>,
    /// How many class hierarchies a program has
    #[arg(long, default_value_t = HIERARCHIES)]
    hierarchies: usize,
    /// The height of each hierarchy
    #[arg(long, default_value_t = HEIGHT, value_parser = clap::value_parser!(u32).range(1..=20))]
    height: u32,
    /// Put all classes in one file
    #[arg(long)]
    one_file: bool,
    /// The language, which decides the files' extension
    #[arg(long, default_value = "fj", value_parser = ["fj", "java"])]
    lang: String,
}

fn program(name: &str) -> Result<Synthesized, String> {
    Synthesized::all().find(|it| it.to_string() == name).ok_or_else(|| {
        format!(
            "it is none of {}",
            Synthesized::all().map(|it| it.to_string()).collect::<Vec<_>>().join(", ")
        )
    })
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    for program in
        Synthesized::all().filter(|it| args.program.is_empty() || args.program.contains(it))
    {
        let folder = args.out.join(program.to_string());
        ensure!(
            !folder.exists(),
            "{} exists; remove it, or write somewhere else",
            folder.display()
        );
        let files = program.files(args.hierarchies, args.height);
        let classes = files.len();
        write(&folder, &if args.one_file { one_file(&files) } else { files }, &args.lang)?;
        println!("{}: {classes} classes", folder.display());
    }
    Ok(())
}

/// Writes the files under this extension, and returns their paths.
pub(crate) fn write(
    folder: &Path,
    files: &[SourceFile],
    extension: &str,
) -> anyhow::Result<Vec<PathBuf>> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
    let write_one = |(name, text): &SourceFile| {
        let path = folder.join(name).with_extension(extension);
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
        Ok(path)
    };
    files.iter().map(write_one).collect()
}
