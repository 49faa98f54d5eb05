//! The database file and its schema versions.

use std::{
    error::Error,
    fs,
    path::Path,
    sync::{Mutex, MutexGuard, PoisonError},
};

use rusqlite::{Connection, OptionalExtension, Params};
use serde_json::Value;

use crate::samples;

/// Step N takes a database from version N to N + 1. Released steps never change.
const MIGRATIONS: [&str; 1] = [include_str!("schema-1.sql")];

pub struct Store(Mutex<Connection>);

impl Store {
    pub fn open(folder: &Path, sample_teams: u32) -> Result<Self, Box<dyn Error>> {
        fs::create_dir_all(folder).map_err(|error| format!("cannot create {}: {error}", folder.display()))?;
        let file = folder.join("sandbox.sqlite");
        let connection = Self::migrated(&file, sample_teams).map_err(|error| format!("{}: {error}", file.display()))?;
        Ok(Self(Mutex::new(connection)))
    }

    fn migrated(file: &Path, sample_teams: u32) -> Result<Connection, Box<dyn Error>> {
        let mut connection = Connection::open(file)?;
        connection.execute_batch("PRAGMA foreign_keys = ON; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL")?;
        let transaction = connection.transaction()?;
        let version: usize = transaction.pragma_query_value(None, "user_version", |row| row.get(0))?;
        let steps = MIGRATIONS.get(version..).ok_or("written by a newer sandbox. Use that one, or another --data.")?;
        for step in steps {
            transaction.execute_batch(step)?;
        }
        if version == 0 {
            samples::insert(&transaction, sample_teams)?;
        }
        transaction.pragma_update(None, "user_version", MIGRATIONS.len())?;
        transaction.commit()?;
        Ok(connection)
    }

    pub fn lock(&self) -> MutexGuard<'_, Connection> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs a query whose one column is JSON.
    pub fn all(&self, sql: &str, params: impl Params) -> rusqlite::Result<Value> {
        self.lock().prepare_cached(sql)?.query_map(params, |row| row.get::<_, Value>(0))?.collect()
    }

    /// Runs a query whose one column is JSON, for its first row.
    pub fn one(&self, sql: &str, params: impl Params) -> rusqlite::Result<Option<Value>> {
        self.lock().prepare_cached(sql)?.query_row(params, |row| row.get(0)).optional()
    }
}
