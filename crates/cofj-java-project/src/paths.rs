//! The class path and the module path, from lists of paths to roots. As for javac, a path that is
//! not there is passed over.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use cofj_classfile::ClassRoot;
use percent_encoding::percent_decode_str;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::folder::Folder;
use crate::{Jar, OpenError};

type Root = Arc<dyn ClassRoot>;

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

/// The empty path is the current folder.
fn or_current(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}

/// What is in a folder, sorted, so that the order does not depend on the file system.
fn children(folder: &Path) -> Result<Vec<PathBuf>, OpenError> {
    let list = || fs::read_dir(folder)?.map(|it| Ok(it?.path())).collect::<io::Result<Vec<_>>>();
    let mut paths = list().map_err(|error| OpenError::at(folder, error))?;
    paths.sort();
    Ok(paths)
}

/// `dir/*` stands for the jars in `dir`. What a jar's manifest names comes right after the jar.
pub(crate) fn class_path(paths: &[PathBuf], release: u8) -> Result<Vec<Root>, OpenError> {
    let mut pending = Vec::new();
    for path in paths {
        match path.parent().filter(|_| path.ends_with("*")).map(or_current) {
            Some(folder) if folder.is_dir() => {
                pending
                    .extend(children(folder)?.into_iter().filter(|it| has_extension(it, &["jar"])));
            }
            _ => pending.push(or_current(path).to_owned()),
        }
    }
    pending.reverse();

    let (mut roots, mut seen) = (Vec::<Root>::new(), FxHashSet::default());
    while let Some(path) = pending.pop() {
        match path.canonicalize() {
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
                return Err(OpenError::at(&path, error));
            }
            Ok(real) if !seen.contains(&real) => seen.insert(real),
            _ => continue,
        };
        if path.is_dir() {
            roots.push(Arc::new(Folder(path)));
        } else if path.is_file() {
            let jar = match Jar::open(&path, release) {
                // Builds put other files on the path, such as a `.pom`.
                Err(_) if !has_extension(&path, &["jar", "zip"]) => continue,
                jar => jar?,
            };
            pending.extend(jar.manifest.class_path.iter().rev().filter_map(|it| beside(&path, it)));
            roots.push(Arc::new(jar));
        }
    }
    Ok(roots)
}

/// The file that a URL in a jar's manifest names. Other schemes than `file` name none.
fn beside(jar: &Path, url: &str) -> Option<PathBuf> {
    let path = match url.split_once(':') {
        Some(("file", path)) => path.strip_prefix("//").map_or(Some(path), |rest| {
            Some(rest.strip_prefix("localhost").unwrap_or(rest)).filter(|it| it.starts_with('/'))
        })?,
        Some((scheme, _)) if !scheme.contains('/') => return None,
        _ => url,
    };
    // On Windows, the path `/C:/a` of a URL is `C:/a`.
    let has_drive = cfg!(windows) && path.as_bytes().get(2) == Some(&b':');
    let path = if has_drive { path.trim_start_matches('/') } else { path };
    Some(jar.parent()?.join(&*percent_decode_str(path).decode_utf8().ok()?))
}

/// Each path is a module, or a folder of modules.
pub(crate) fn module_path(paths: &[PathBuf], release: u8) -> Result<Vec<Root>, OpenError> {
    let is_module = |path: &Path| {
        path.is_file() && has_extension(path, &["jar", "jmod"])
            || path.join("module-info.class").is_file()
    };
    let mut roots = Vec::<Root>::new();
    for path in paths.iter().map(|path| or_current(path)) {
        let members = if is_module(path) {
            vec![path.to_owned()]
        } else if path.is_dir() {
            children(path)?
        } else if path.exists() {
            return Err(OpenError::at(path, "it is on the module path, but is no jar or folder"));
        } else {
            continue;
        };
        let mut seen = FxHashMap::default();
        for member in members.iter().filter(|it| is_module(it)) {
            let module = OneModule::open(member, release)?;
            if let Some(first) = seen.insert(module.name.clone(), member) {
                let (first, second, name) = (first.display(), member.display(), module.name);
                return Err(OpenError(format!(
                    "both {first} and {second} are the module `{name}`"
                )));
            }
            roots.push(Arc::new(module));
        }
    }
    Ok(roots)
}

/// A jar or a folder, taken as a module.
struct OneModule {
    name: String,
    files: Box<dyn ClassRoot>,
}

impl OneModule {
    fn open(path: &Path, release: u8) -> Result<OneModule, OpenError> {
        let (files, chosen): (Box<dyn ClassRoot>, _) = if path.is_dir() {
            (Box::new(Folder(path.to_owned())), None)
        } else {
            let mut jar = Jar::open(path, release)?;
            let chosen = jar.manifest.module_name.take();
            (Box::new(jar), chosen)
        };
        let declared = declared_name(&*files).map_err(|error| {
            OpenError(format!("cannot read {}(module-info.class): {error}", path.display()))
        })?;
        let name = declared.or(chosen).unwrap_or_else(|| {
            automatic_name(&path.file_stem().unwrap_or_default().to_string_lossy())
        });
        if name.split('.').any(|part| part.chars().next().is_none_or(|c| c.is_ascii_digit())) {
            return Err(OpenError::at(path, format!("`{name}` cannot be the name of a module")));
        }
        Ok(OneModule { name, files })
    }
}

fn declared_name(files: &dyn ClassRoot) -> io::Result<Option<String>> {
    if !files.classes("", "")?.iter().any(|name| name == "module-info") {
        return Ok(None);
    }
    let file = files.read("", "", "module-info")?;
    Ok(Some(cofj_classfile::module_name(&file).map_err(io::Error::other)?.to_owned()))
}

/// The module of `foo-bar-1.2.jar` is `foo.bar`, as `java.lang.module.ModuleFinder` specifies.
fn automatic_name(stem: &str) -> String {
    let starts_version = |&at: &usize| {
        let number = stem[at + 1..].split('.').next().unwrap_or_default();
        !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit())
    };
    let end = stem.match_indices('-').map(|(at, _)| at).find(starts_version);
    let words = stem[..end.unwrap_or(stem.len())].split(|c: char| !c.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(".")
}

impl ClassRoot for OneModule {
    fn modules(&self) -> Vec<String> {
        vec![self.name.clone()]
    }

    fn packages(&self, _: &str) -> io::Result<Vec<String>> {
        self.files.packages("")
    }

    fn classes(&self, _: &str, package: &str) -> io::Result<Vec<String>> {
        self.files.classes("", package)
    }

    fn read(&self, _: &str, package: &str, class: &str) -> io::Result<Vec<u8>> {
        self.files.read("", package, class)
    }

    fn location(&self) -> String {
        self.files.location()
    }
}
