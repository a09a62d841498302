//! A folder of class files as a root. Only the packages that are asked for are listed.

use std::fs::{self, DirEntry, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use cofj_classfile::ClassRoot;

use crate::error::{checked_size, invalid};

pub(crate) struct Folder(pub(crate) PathBuf);

impl Folder {
    /// `None` for a name that could lead out of the folder, as one from a class file might.
    fn path(&self, package: &str) -> Option<PathBuf> {
        let is_plain = !package.contains(['/', '\\', ':', '\0']);
        is_plain.then(|| package.split('.').fold(self.0.clone(), |path, part| path.join(part)))
    }
}

/// A folder that is not there is empty.
fn entries(path: &Path) -> io::Result<Vec<DirEntry>> {
    use ErrorKind::{InvalidFilename, NotADirectory, NotFound};
    match fs::read_dir(path) {
        Err(error) if matches!(error.kind(), NotFound | NotADirectory | InvalidFilename) => {
            Ok(Vec::new())
        }
        entries => entries?.collect(),
    }
}

fn class_name(entry: &DirEntry) -> Option<String> {
    Some(entry.file_name().to_str()?.strip_suffix(".class")?.to_owned())
}

impl ClassRoot for Folder {
    /// It follows no link to a folder, since links can form cycles. It passes over what it may not
    /// read, since the class path `.` holds much that is no package.
    fn packages(&self, _: &str) -> io::Result<Vec<String>> {
        let mut packages = Vec::new();
        let mut pending = vec![(String::new(), self.0.clone())];
        while let Some((package, path)) = pending.pop() {
            let entries = match entries(&path) {
                Err(error) if error.kind() == ErrorKind::PermissionDenied => continue,
                entries => entries?,
            };
            for entry in &entries {
                if entry.file_type()?.is_dir()
                    && let Some(name) = entry.file_name().to_str()
                    && !name.contains(['.', '-'])
                {
                    let dot = if package.is_empty() { "" } else { "." };
                    pending.push((format!("{package}{dot}{name}"), entry.path()));
                }
            }
            if entries.iter().any(|entry| class_name(entry).is_some()) {
                packages.push(package);
            }
        }
        Ok(packages)
    }

    fn classes(&self, _: &str, package: &str) -> io::Result<Vec<String>> {
        let Some(path) = self.path(package) else { return Ok(Vec::new()) };
        Ok(entries(&path)?.iter().filter_map(class_name).collect())
    }

    fn read(&self, _: &str, package: &str, class: &str) -> io::Result<Vec<u8>> {
        let path = self.path(package).ok_or(ErrorKind::NotFound)?.join(format!("{class}.class"));
        let metadata = path.metadata()?;
        // Opening a pipe would wait for ever.
        if !metadata.is_file() {
            return Err(invalid("it is not a regular file"));
        }
        let mut file = vec![0; checked_size(metadata.len())?];
        File::open(path)?.read_exact(&mut file)?;
        Ok(file)
    }

    fn location(&self) -> String {
        self.0.display().to_string()
    }
}
