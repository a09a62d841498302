//! Finds and opens what a Java program is checked against: the JDK, jars and folders of class files.
//!
//! **Internal to cofj.** The stable API is the `cofj` crate.
//!
//! [`open`] goes from [`JavaSettings`] to the [`Roots`] of a class path. It reads the index of each
//! archive, and no class. No file is mapped, since a build may rewrite it while we run.

mod archive;
mod arguments;
mod error;
mod folder;
mod image;
mod jar;
mod jdk;
mod manifest;
mod paths;
mod settings;

use cofj_classfile::Roots;

pub use crate::arguments::expand_arguments;
pub use crate::error::OpenError;
pub use crate::jar::Jar;
pub use crate::jdk::{Jdk, jdk_for_test};
pub use crate::settings::{AddExport, JavaSettings, RELEASES};

/// The class files that some settings stand for.
#[derive(Clone, Default)]
pub struct Opened {
    pub roots: Roots,
    pub jdk: Option<Jdk>,
}

/// Opens the JDK, the module path and the class path. That there is no JDK is no error, unless the
/// settings name one.
pub fn open(settings: &JavaSettings) -> Result<Opened, OpenError> {
    let (oldest, newest) = RELEASES.into_inner();
    if let Some(release) = settings.release.filter(|release| !RELEASES.contains(release)) {
        let message = format!("release {release} is not supported: use {oldest} to {newest}");
        return Err(OpenError(message));
    }
    let jdk = match &settings.jdk {
        _ if settings.no_jdk => None,
        Some(home) => Some(Jdk::at(home).ok_or_else(|| {
            OpenError::at(home, "it is not a JDK, which has the files `release` and `lib/modules`")
        })?),
        None => Jdk::find(settings.release),
    };
    let release = settings.release.or(jdk.as_ref().map(|jdk| jdk.version)).unwrap_or(newest);
    let roots = Roots {
        jdk: jdk.as_ref().map(|jdk| jdk.open(release)).transpose()?,
        module_path: paths::module_path(&settings.module_path, release)?,
        class_path: paths::class_path(settings.class_path.as_deref().unwrap_or_default(), release)?,
    };
    Ok(Opened { roots, jdk })
}
