//! What a user can say about a Java program, on the command line or in an editor.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::str::FromStr;

/// The releases of Java that can be checked.
pub const RELEASES: RangeInclusive<u8> = 8..=25;

/// The flags of `check` and `requirements`, and the editor's settings of the same names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::Args), command(about = None, long_about = None))]
#[cfg_attr(feature = "serde", derive(serde::Deserialize), serde(default, rename_all = "camelCase"))]
pub struct JavaSettings {
    /// Jars and folders of class files, as for javac. With it, an unknown class is an error
    #[cfg_attr(feature = "clap", arg(long, paths = (), help_heading = HEADING))]
    pub class_path: Option<Vec<PathBuf>>,

    /// Modules, and folders of modules
    #[cfg_attr(feature = "clap", arg(long, paths = (), help_heading = HEADING))]
    pub module_path: Vec<PathBuf>,

    /// Export a package to more modules, or to ALL-UNNAMED
    #[cfg_attr(
        feature = "clap",
        arg(long, value_name = "MODULE/PACKAGE=MODULES", help_heading = HEADING)
    )]
    pub add_exports: Vec<AddExport>,

    /// More root modules, or ALL-MODULE-PATH or ALL-SYSTEM
    #[cfg_attr(
        feature = "clap",
        arg(long, value_name = "MODULES", value_delimiter = ',', help_heading = HEADING)
    )]
    pub add_modules: Vec<String>,

    /// Sources that supply classes and are not checked
    #[cfg_attr(feature = "clap", arg(long, paths = (), help_heading = HEADING))]
    pub source_path: Vec<PathBuf>,

    /// Check against the language and the API of this release, from 8 up
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", help_heading = HEADING))]
    pub release: Option<u8>,

    /// Allow preview APIs
    #[cfg_attr(feature = "clap", arg(long, help_heading = HEADING))]
    pub enable_preview: bool,

    /// The JDK [default: that of JAVA_HOME, of the path, or in the usual folders]
    #[cfg_attr(feature = "clap", arg(long, value_name = "DIR", help_heading = HEADING))]
    pub jdk: Option<PathBuf>,

    /// Use no JDK, so that its classes are missing
    #[cfg_attr(feature = "clap", arg(long, conflicts_with = "jdk", help_heading = HEADING))]
    pub no_jdk: bool,
}

#[cfg(feature = "clap")]
const HEADING: &str = "Java";

#[cfg(feature = "clap")]
trait PathList {
    /// Takes paths with the system's separator between them. As for javac, one may be empty.
    fn paths(self, _: ()) -> Self;
}

#[cfg(feature = "clap")]
impl PathList for clap::Arg {
    fn paths(self, (): ()) -> clap::Arg {
        use clap::builder::{OsStringValueParser, TypedValueParser};
        self.value_name("PATHS")
            .value_delimiter(if cfg!(windows) { ';' } else { ':' })
            .value_parser(OsStringValueParser::new().map(PathBuf::from))
    }
}

/// One `--add-exports MODULE/PACKAGE=MODULES`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize), serde(try_from = "String"))]
pub struct AddExport {
    pub module: String,
    pub package: String,
    /// `ALL-UNNAMED` stands for the code outside modules.
    pub to: Vec<String>,
}

impl FromStr for AddExport {
    type Err = String;

    fn from_str(text: &str) -> Result<AddExport, String> {
        let parse = || {
            let (from, to) = text.split_once('=')?;
            let (module, package) = from.split_once('/')?;
            let to: Vec<_> = to.split(',').filter(|it| !it.is_empty()).map(String::from).collect();
            let is_whole = !module.is_empty() && !package.is_empty() && !to.is_empty();
            is_whole.then(|| AddExport { module: module.into(), package: package.into(), to })
        };
        parse().ok_or_else(|| {
            format!("`{text}` is not of the form `java.base/sun.nio.ch=ALL-UNNAMED`")
        })
    }
}

impl TryFrom<String> for AddExport {
    type Error = String;

    fn try_from(text: String) -> Result<AddExport, String> {
        text.parse()
    }
}
