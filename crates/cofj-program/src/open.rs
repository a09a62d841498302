//! From what a user says about a Java program to what the checker needs.

use std::sync::Arc;

use cofj_classfile::ClassPath;
use cofj_java::{AddedExport, Edits, JavaOptions};
use cofj_java_project::{AddExport, JavaSettings, OpenError};

/// Opens the JDK and the libraries. The source path is not read: it takes [`supply`](crate::Project::supply).
pub fn open_java(settings: &JavaSettings, edits: Edits) -> Result<JavaOptions, OpenError> {
    let added = |AddExport { module, package, to }| AddedExport { module, package, to };
    Ok(JavaOptions {
        classes: Arc::new(ClassPath::new(cofj_java_project::open(settings)?.roots)),
        is_complete: settings.class_path.is_some() || !settings.module_path.is_empty(),
        release: settings.release.unwrap_or(JavaOptions::LATEST_RELEASE),
        is_preview_enabled: settings.enable_preview,
        added_exports: settings.add_exports.iter().cloned().map(added).collect(),
        added_modules: settings.add_modules.clone(),
        edits,
    })
}
