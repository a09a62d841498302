//! Reads class files into the same facts that source gives.
//!
//! **Internal to cofj.** The stable API is the `cofj` crate.
//!
//! It does no I/O: a [`ClassPath`] gets its bytes from [`ClassRoot`]s. A class file is read when
//! its class is first asked about, and a member's signature when its name is. After that, an
//! answer takes no lock.
//!
//! A file that cannot be read is recorded as [`Damage`], and its facts are marked as broken, so
//! that no other error follows from it.

mod annotations;
mod bytes;
mod class;
mod class_path;
mod damage;
mod definition;
mod java_lang;
mod modules;
mod pool;
mod root;
mod signature;
mod table;

pub use crate::class::Class;
pub use crate::class_path::{ClassPath, Roots};
pub use crate::damage::Damage;
pub use crate::java_lang::{is_in_java_lang, java_lang_names};
pub use crate::modules::module_name;
pub use crate::root::ClassRoot;

/// The most bytes that a class file may have. The largest in JDK 25 has under a fiftieth of that.
pub const MAX_CLASS_SIZE: usize = 32 << 20;
