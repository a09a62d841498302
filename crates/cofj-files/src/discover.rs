//! Finds the files that a list of paths stands for, each of them once.

use std::borrow::Cow;
use std::collections::hash_map::Entry;
use std::ffi::OsString;
use std::fmt::Write;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use cofj_base::Language;
use ignore::WalkBuilder;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ReadError;

/// The files found, by their paths with all links resolved. Such a path has one spelling, so it is
/// hashed as a string, which is several times faster.
pub(crate) type Found = FxHashMap<OsString, Named>;

/// A file as the user named it.
#[derive(Debug)]
pub(crate) struct Named {
    pub(crate) path: PathBuf,
    pub(crate) name: Arc<str>,
    /// How many files were found before it.
    pub(crate) number: usize,
}

/// Whether a folder stands for a file of this name.
pub fn is_source_name(path: &Path) -> bool {
    path.extension().is_some_and(|it| it == "fj" || it == "fje" || it == "java")
}

/// A path as text. Bytes that are not UTF-8 are written as `\xNN`, so different paths stay apart.
pub fn display_name(path: &Path) -> Cow<'_, str> {
    let is_dotted = path.as_os_str().as_encoded_bytes().starts_with(b".");
    let below_dot = is_dotted.then(|| path.strip_prefix(".").ok()).flatten();
    let path = below_dot.filter(|it| !it.as_os_str().is_empty()).unwrap_or(path);
    if let Some(valid) = path.to_str() {
        return valid.into();
    }
    let mut name = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        name.push_str(chunk.valid());
        chunk.invalid().iter().for_each(|byte| _ = write!(name, "\\x{byte:02X}"));
    }
    name.into()
}

#[derive(Default)]
pub(crate) struct Discovery {
    pub(crate) found: Found,
    pub(crate) errors: Vec<ReadError>,
    /// Resolving a path costs a system call for each component, so folders are resolved once.
    real_folders: FxHashMap<OsString, PathBuf>,
    reads_ignored: bool,
}

/// Whether a Java file lies in one of the folders that javadoc keeps for examples. Those are no
/// packages, and their files are not meant to compile.
fn is_documentation(file: &Path, root: &Path) -> bool {
    let is_for_javadoc = |it: Component<'_>| {
        ["snippet-files", "doc-files"].iter().any(|name| it.as_os_str() == *name)
    };
    file.as_os_str().as_encoded_bytes().contains(&b'-')
        && Language::of(file) == Language::Java
        && file.strip_prefix(root).is_ok_and(|below| below.components().any(is_for_javadoc))
}

impl Discovery {
    pub(crate) fn new(reads_ignored: bool) -> Discovery {
        Discovery { reads_ignored, ..Discovery::default() }
    }

    /// `on_new` is called with each file when it is first found.
    pub(crate) fn add(&mut self, path: &Path, on_new: &mut dyn FnMut(&Path)) {
        match path.symlink_metadata() {
            Ok(_) if path.is_dir() => self.add_folder(path, on_new),
            Ok(metadata) => self.add_file(path.to_owned(), metadata.is_symlink(), on_new),
            Err(cause) => self.errors.push(ReadError { path: path.to_owned(), cause }),
        }
    }

    fn add_folder(&mut self, folder: &Path, on_new: &mut dyn FnMut(&Path)) {
        let mut walk = WalkBuilder::new(folder);
        walk.standard_filters(!self.reads_ignored).hidden(true);
        for entry in walk.follow_links(true).require_git(false).build() {
            match entry {
                Ok(entry) => {
                    if entry.file_type().is_some_and(|it| it.is_file())
                        && is_source_name(entry.path())
                        && !is_documentation(entry.path(), folder)
                    {
                        let is_link = entry.path_is_symlink();
                        self.add_file(entry.into_path(), is_link, on_new);
                    }
                }
                Err(error) => self.errors.extend(read_error(error, folder)),
            }
        }
    }

    fn add_file(&mut self, path: PathBuf, is_link: bool, on_new: &mut dyn FnMut(&Path)) {
        // A pipe has no real path, and reading reports what else may be wrong.
        let real = if is_link { path.canonicalize().ok() } else { self.resolve(&path) };
        let real = real.unwrap_or_else(|| path.clone());
        let (name, number): (Arc<str>, _) = (display_name(&path).into(), self.found.len());
        match self.found.entry(real.into_os_string()) {
            Entry::Vacant(entry) => on_new(&entry.insert(Named { path, name, number }).path),
            // Which name is shown must not depend on the order of the inputs.
            Entry::Occupied(old) => {
                let old = old.into_mut();
                if (name.len(), &name) < (old.name.len(), &old.name) {
                    (old.path, old.name) = (path, name);
                }
            }
        }
    }

    /// The folders that hold the files and all folders above those, as named and as resolved.
    pub(crate) fn folders(&self) -> FxHashSet<PathBuf> {
        let named = self.real_folders.keys().filter_map(|it| std::path::absolute(it).ok());
        let all: Vec<_> = named.chain(self.real_folders.values().cloned()).collect();
        all.iter().flat_map(|folder| folder.ancestors()).map(Path::to_owned).collect()
    }

    /// Resolves the links among a path's folders. The path itself need not exist.
    pub(crate) fn resolve(&mut self, path: &Path) -> Option<PathBuf> {
        let mut components = path.components();
        let Component::Normal(name) = components.next_back()? else { return None };
        let folder = components.as_path().as_os_str();
        let join = |real: &Path| {
            let mut joined = PathBuf::with_capacity(real.as_os_str().len() + 1 + name.len());
            joined.extend([real.as_os_str(), name]);
            joined
        };
        if let Some(real) = self.real_folders.get(folder) {
            return Some(join(real));
        }
        let real = Path::new(".").join(folder).canonicalize().ok()?;
        Some(join(self.real_folders.entry(folder.to_owned()).or_insert(real)))
    }
}

/// The error, unless no source file is lost by it. What a loop of links leads to is found anyway.
fn read_error(error: ignore::Error, at: &Path) -> Option<ReadError> {
    match error {
        ignore::Error::WithPath { path, err } => read_error(*err, &path),
        ignore::Error::WithDepth { err, .. } => read_error(*err, at),
        ignore::Error::Io(cause) if at.is_dir() || is_source_name(at) => {
            // The walker's own text repeats the path.
            let plain = at.read_dir().err().filter(|_| at.is_dir()).or(at.metadata().err());
            let cause = plain.unwrap_or_else(|| io::Error::from(cause.kind()));
            Some(ReadError { path: at.to_owned(), cause })
        }
        _ => None,
    }
}
