//! What Java is checked against.

use std::fmt;
use std::sync::Arc;

use cofj_program::{ClassPath, Roots};

use crate::ClassRoot;

/// The classes and the release that Java is checked against. The default has no JDK and no library, so
/// a file that needs more than `Object` gets the note `unsupported`.
///
/// ```
/// use cofj::{JavaOptions, Workspace};
///
/// let mut workspace = Workspace::new();
/// workspace.set_file("Shop.java", "class Shop { org.money.Euro price; }");
/// assert_eq!(workspace.diagnostics()[0].code, "unsupported");
///
/// let mut options = JavaOptions::default();
/// options.class_path = Some(Vec::new());
/// workspace.set_java_options(options);
/// assert_eq!(workspace.diagnostics()[0].code, "unknown-class");
/// ```
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct JavaOptions {
    /// The classes of the JDK.
    pub jdk: Option<Arc<dyn ClassRoot>>,
    /// Libraries that are modules.
    pub module_path: Vec<Arc<dyn ClassRoot>>,
    /// The other libraries. If it is given, or a module path is, an unknown package is an error.
    pub class_path: Option<Vec<Arc<dyn ClassRoot>>>,
    /// The release of the language, from 8 to 25, which is the default. The API is that of `jdk`.
    pub release: Option<u8>,
}

impl JavaOptions {
    /// Opens a JDK, and jars and folders of class files, as `cofj check` does with `--jdk`,
    /// `--class-path` and `--release`. Without `jdk` it looks for one, and may find none.
    ///
    /// It needs the feature `io`.
    #[cfg(feature = "io")]
    pub fn open(
        jdk: Option<&std::path::Path>,
        class_path: Option<&[std::path::PathBuf]>,
        release: Option<u8>,
    ) -> std::io::Result<JavaOptions> {
        let settings = cofj_java_project::JavaSettings {
            jdk: jdk.map(Into::into),
            class_path: class_path.map(Into::into),
            release,
            ..Default::default()
        };
        let roots = cofj_java_project::open(&settings).map_err(std::io::Error::other)?.roots;
        let class_path = class_path.and(Some(roots.class_path));
        Ok(JavaOptions { jdk: roots.jdk, module_path: Vec::new(), class_path, release })
    }

    pub(crate) fn inner(self) -> cofj_program::JavaOptions {
        let JavaOptions { jdk, module_path, class_path, release } = self;
        let defaults = cofj_program::JavaOptions::default();
        let is_complete = class_path.is_some() || !module_path.is_empty();
        let roots = Roots { jdk, module_path, class_path: class_path.unwrap_or_default() };
        cofj_program::JavaOptions {
            classes: Arc::new(ClassPath::new(roots)),
            is_complete,
            release: release.map_or(defaults.release, |it| it.clamp(8, defaults.release)),
            ..defaults
        }
    }
}

impl fmt::Debug for JavaOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names =
            |roots: &[Arc<dyn ClassRoot>]| Vec::from_iter(roots.iter().map(|it| it.location()));
        f.debug_struct("JavaOptions")
            .field("jdk", &self.jdk.as_ref().map(|it| it.location()))
            .field("module_path", &names(&self.module_path))
            .field("class_path", &self.class_path.as_deref().map(names))
            .field("release", &self.release)
            .finish()
    }
}
