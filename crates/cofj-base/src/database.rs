//! The salsa database.

use salsa::{DatabaseKeyIndex, EventKind};

/// A salsa database that cofj's queries can run on.
#[salsa::db]
pub trait Db: salsa::Database {}

/// A database with nothing but cofj in it.
#[salsa::db]
#[derive(Clone, Default)]
pub struct Database {
    storage: salsa::Storage<Self>,
}

/// What salsa did with a query.
#[derive(Clone, Copy, Debug)]
pub enum QueryEvent {
    Ran(DatabaseKeyIndex),
    /// Its memo from an earlier revision was found to be still valid.
    Reused(DatabaseKeyIndex),
}

impl Database {
    /// A database that tells `observer` about every query.
    pub fn observed(observer: impl Fn(QueryEvent) + Send + Sync + 'static) -> Database {
        let callback = move |event: salsa::Event| match event.kind {
            EventKind::WillExecute { database_key } => observer(QueryEvent::Ran(database_key)),
            EventKind::DidValidateMemoizedValue { database_key } => {
                observer(QueryEvent::Reused(database_key));
            }
            _ => {}
        };
        Database { storage: salsa::Storage::new(Some(Box::new(callback))) }
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {}
