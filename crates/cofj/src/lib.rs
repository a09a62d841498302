//! An incremental type checker for Featherweight Java and for Java. It does no I/O: you hand it
//! text, and [class files](JavaOptions).
//!
//! There are two ways in.
//!
//! # On its own
//!
//! A [`Workspace`] holds files and answers questions about them.
//!
//! ```
//! let mut workspace = cofj::Workspace::new();
//! workspace.set_file("Box.fj", "class Box { Object item; }");
//! workspace.set_file("Main.fj", "new Box(1).itme");
//! assert_eq!(workspace.diagnostics()[0].message, "class `Box` has no field `itme`");
//!
//! workspace.edit_file("Main.fj", 11..15, "item")?;
//! assert!(workspace.diagnostics().is_empty());
//! assert_eq!(workspace.type_at("Main.fj", 12), Some("Object"));
//! # Ok::<(), cofj::EditError>(())
//! ```
//!
//! # Inside your salsa database
//!
//! Implement [`Db`] for it and keep a [`Program`]. Your tracked functions can then call the
//! program's, and both share revisions and cancellation. Use the version of [`salsa`] that this
//! crate exports.
//!
//! ```
//! #[salsa::db]
//! #[derive(Clone, Default)]
//! struct Tool {
//!     storage: salsa::Storage<Self>,
//! }
//!
//! #[salsa::db]
//! impl salsa::Database for Tool {}
//!
//! #[salsa::db]
//! impl cofj::Db for Tool {}
//!
//! #[salsa::tracked(returns(copy))]
//! fn is_clean(db: &dyn cofj::Db, program: cofj::Program) -> bool {
//!     program.diagnostics(db).is_empty()
//! }
//!
//! let mut db = Tool::default();
//! let program = cofj::Program::new(&db);
//! program.set_file(&mut db, "Main.fj", "new Box()");
//! assert!(!is_clean(&db, program));
//! program.set_file(&mut db, "Box.fj", "class Box {}");
//! assert!(is_clean(&db, program));
//! ```

#![warn(missing_docs)]

mod diagnostic;
mod expression;
mod java;
mod program;
mod requirements;
mod workspace;

pub use cofj_base::Db;
pub use cofj_program::ClassRoot;
pub use salsa;

pub use crate::diagnostic::{Diagnostic, Location, Position, Related, Severity};
pub use crate::expression::{Expression, ExpressionKind};
pub use crate::java::JavaOptions;
pub use crate::program::{EditError, File, Program};
pub use crate::requirements::{Item, Requirements};
pub use crate::workspace::Workspace;
