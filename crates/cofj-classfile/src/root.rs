//! The interface through which class files reach the checker.

use std::io;

/// A place that has class files: a JDK, a jar or a folder.
///
/// A module and a package go by their dotted names, such as `java.base` and `java.util`. The empty
/// name stands for no module, and for the unnamed package. A class goes by its file's name without
/// the extension, such as `Map$Entry`.
///
/// The checker asks only for what a program uses, and keeps the answers. It reports an error that
/// a method returns under the name that [`location`](ClassRoot::location) gives.
pub trait ClassRoot: Send + Sync {
    /// The modules, if the classes are in modules. Each has the class `module-info` in its unnamed
    /// package, or else is an automatic module.
    fn modules(&self) -> Vec<String> {
        Vec::new()
    }

    /// The packages that have classes, in any order.
    fn packages(&self, module: &str) -> io::Result<Vec<String>>;

    /// The classes of a package, in any order. A package that is not there has none.
    fn classes(&self, module: &str, package: &str) -> io::Result<Vec<String>>;

    /// The class file of a class that [`classes`](ClassRoot::classes) has listed.
    fn read(&self, module: &str, package: &str, class: &str) -> io::Result<Vec<u8>>;

    /// The root's name in messages, such as its path.
    fn location(&self) -> String;
}
