//! Writes a program to disk, for the contenders that are processes.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cofj_testkit::SourceFile;

use super::suite::{Entry, Family};
use crate::generate;

/// A program on disk, as FJ and as Java.
pub(super) struct Written(tempfile::TempDir);

impl Written {
    pub(super) fn of(entry: &Entry, files: &[SourceFile]) -> anyhow::Result<Written> {
        // Java has no main expression.
        let java: Vec<_> =
            files.iter().map(|(path, text)| (path.clone(), without_main(entry, text))).collect();
        Written::new(files, &java)
    }

    pub(super) fn new(files: &[SourceFile], java: &[SourceFile]) -> anyhow::Result<Written> {
        let folder = tempfile::tempdir()?;
        let flat = |files: &[SourceFile]| -> Vec<_> {
            files.iter().map(|(path, text)| (path.replace('/', "-"), text.clone())).collect()
        };
        generate::write(&folder.path().join("fj"), &flat(files), "fj")?;
        let paths = generate::write(&folder.path().join("java"), &flat(java), "java")?;
        let list: String = paths.iter().map(|path| format!("{}\n", path.display())).collect();
        fs::write(folder.path().join("list"), list)?;
        fs::create_dir(folder.path().join("classes"))?;
        // Otherwise the kernel writes the files out during the measurements.
        _ = Command::new("sync").status();
        Ok(Written(folder))
    }

    /// It holds the folders `fj`, `java` and `classes`.
    pub(super) fn folder(&self) -> &Path {
        self.0.path()
    }

    /// A file that lists the Java files.
    pub(super) fn list(&self) -> PathBuf {
        self.0.path().join("list")
    }
}

fn without_main(entry: &Entry, text: &str) -> String {
    let end = if entry.family == Family::Trees {
        text.rfind('}').map_or(0, |at| at + 1)
    } else {
        text.len()
    };
    text[..end].to_owned()
}
