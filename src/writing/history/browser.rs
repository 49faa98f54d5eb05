//! What the history and the jobs need of a browser.

use std::{any::Any, cell::RefCell, collections::BTreeMap, rc::Rc};

use futures::future::LocalBoxFuture;

use crate::{domain::database_write::DatabaseWrite, writing::record::WriteRecord};

/// By entry and item.
pub(crate) type Records = BTreeMap<(String, usize), WriteRecord>;

/// Dropping it frees the job for other tabs.
pub(crate) type JobLock = Box<dyn Any>;

/// Texts under sorted keys, which all tabs share. A call gives `None` if the database has failed it.
pub(crate) trait Database {
    /// Reads the value at `key` and makes the writes that `edit` gives for it, with no other tab's write in between.
    fn update<'a>(
        &'a self,
        key: &'a str,
        edit: &'a mut dyn FnMut(Option<String>) -> Vec<DatabaseWrite>,
    ) -> LocalBoxFuture<'a, Option<()>>;

    /// Makes all of the writes or none.
    fn write<'a>(&'a self, writes: &'a mut dyn Iterator<Item = DatabaseWrite>) -> LocalBoxFuture<'a, Option<()>>;

    /// Hands over each key that starts with `prefix`, with its value.
    fn each<'a>(&'a self, prefix: &'a str, take: &'a mut dyn FnMut(String, String)) -> LocalBoxFuture<'a, Option<()>>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Changed {
    Database,
    TabRecords,
}

pub(crate) trait Browser {
    /// Whose history it is. `None` while the server does not say, and then the database is not used.
    fn user(&self) -> LocalBoxFuture<'_, Option<String>>;

    fn database(&self) -> &dyn Database;

    /// The records that are not in the database, and last only as long as the tab.
    fn tab_records(&self) -> Rc<RefCell<Records>>;

    fn note_change(&self, changed: Changed);

    /// `None` if a tab is running that job.
    fn lock_job<'a>(&'a self, entry: &'a str) -> LocalBoxFuture<'a, Option<JobLock>>;

    /// The entries whose jobs are running, in any tab.
    fn running_jobs(&self) -> LocalBoxFuture<'_, Vec<String>>;

    /// Asks whichever tab is running that job to stop it.
    fn ask_to_stop(&self, entry: &str);
}
