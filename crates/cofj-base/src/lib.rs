//! What the checkers of FJ and Java share: the database, files, diagnostics, and the [`Checker`]
//! interface that both implement. It knows nothing of classes or types.
//!
//! **Internal to cofj.** The stable API is the `cofj` crate.

mod checker;
mod database;
mod diagnostic;
mod file;
mod levels;
mod needs;
mod position;

pub use cofj_codes::near;
pub use cofj_codes::{Code, Severity};
pub use cofj_syntax::{TextRange, TextSize};

pub use crate::checker::{Checker, Expression, ExpressionKind, Item, Progress};
pub use crate::database::{Database, Db, QueryEvent};
pub use crate::diagnostic::{Diagnostic, Fix, Related, Skipped, Span};
pub use crate::file::{Change, File, Language, MAX_FILE_SIZE, Refusal, Source};
pub use crate::levels::Levels;
pub use crate::needs::{Need, Needs};
pub use crate::position::{Position, lines, position};
