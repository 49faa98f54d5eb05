//! Keeps records in the database, or else in the tab until that can be done.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    browser::{Browser, Changed, Records},
    entry::{self, HistoryEntry},
    keys,
};
use crate::{
    domain::{database_write::DatabaseWrite, fold, invisible},
    writing::record::{Write, WriteOrigin, WriteRecord, WriteState},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Persistence {
    Lasting,
    /// The server does not say who the user is.
    UnknownUser,
    /// The browser denies the storage, or it is full.
    Refused,
}

#[derive(Clone, PartialEq)]
pub(crate) struct History {
    /// Latest first.
    pub(crate) entries: Vec<Arc<HistoryEntry>>,
    /// How many stored records could not be understood.
    pub(crate) damaged: usize,
    pub(crate) persistence: Persistence,
}

/// Why the store cannot give an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntryError {
    Gone,
    /// The database could not be read just now, and the tab does not hold all of the entry.
    Unreadable,
}

impl EntryError {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Gone => t!("This entry is no longer in the history."),
            Self::Unreadable => t!("Nothing was changed, because the history could not be read just now. Try again."),
        }
    }
}

pub(crate) type RecordEdit<'a> = &'a dyn Fn(&mut WriteRecord);

#[derive(Clone, Copy)]
pub(crate) struct RecordStore<'a> {
    pub(crate) browser: &'a dyn Browser,
}

/// What a new team is looked up by in the index of doubts, since its slug may not be known.
pub(crate) fn name_subject(name: &str) -> String {
    fold::fold(&invisible::cleaned(name))
}

/// What the index of doubts has a record under.
pub(crate) fn subject_of(record: &WriteRecord) -> String {
    if let Write::Create(create) = &record.write { name_subject(&create.name) } else { record.slug().into() }
}

/// The writes that store a record and keep the index of doubts in step with it.
fn writes_for(user: &str, record: &WriteRecord) -> Vec<DatabaseWrite> {
    let key = |shelf: String| keys::key(&shelf, &record.action.entry, record.item);
    let (json, doubt) = (record.to_json(), key(keys::doubts_of(user, &subject_of(record))));
    let index =
        if record.awaits_read() { DatabaseWrite::Put(doubt, json.clone()) } else { DatabaseWrite::Remove(doubt) };
    vec![DatabaseWrite::Put(key(keys::records_of(user)), json), index]
}

fn job_key(user: &str, entry: &str) -> String {
    keys::key(&keys::jobs_of(&keys::records_of(user)), entry, 0)
}

/// The tab's own state of a record is the later one, unless another tab has meanwhile seen more of it done.
pub(super) fn later(own: WriteRecord, stored: Option<WriteRecord>) -> WriteRecord {
    let done = |record: &WriteRecord| record.states().filter(|state| **state == WriteState::Done).count();
    match stored {
        Some(stored) if done(&stored) > done(&own) => stored,
        _ => own,
    }
}

impl RecordStore<'_> {
    /// Stores records all at once, and says whether they will outlast the tab.
    pub(crate) async fn put(self, records: &[WriteRecord]) -> bool {
        if let Some(user) = self.browser.user().await
            && self.put_lasting(&user, records, Vec::new()).await.is_some()
        {
            self.forget_in_tab(records);
            return true;
        }
        self.browser.tab_records().borrow_mut().extend(records.iter().map(|record| (record.key(), record.clone())));
        self.browser.note_change(Changed::TabRecords);
        false
    }

    pub(super) async fn put_lasting(self, user: &str, records: &[WriteRecord], also: Vec<DatabaseWrite>) -> Option<()> {
        let jobs: BTreeSet<&String> =
            records.iter().filter(|record| is_in_job(record)).map(|record| &record.action.entry).collect();
        let index = jobs.into_iter().map(|entry| DatabaseWrite::Put(job_key(user, entry), entry.clone()));
        let mut writes = records.iter().flat_map(|record| writes_for(user, record)).chain(index).chain(also);
        self.browser.database().write(&mut writes).await?;
        self.browser.note_change(Changed::Database);
        Some(())
    }

    pub(super) fn forget_in_tab(self, records: &[WriteRecord]) {
        let mut has_changed = false;
        for record in records {
            has_changed |= self.browser.tab_records().borrow_mut().remove(&record.key()).is_some();
        }
        if has_changed {
            self.browser.note_change(Changed::TabRecords);
        }
    }

    /// Edits a record as it is stored now, with no other tab's edit in between, and gives the result. Where none is
    /// stored, `record` takes its place, and is stored if the edit changes it.
    pub(crate) async fn edit(self, record: &WriteRecord, edit: RecordEdit<'_>) -> WriteRecord {
        let in_tab = self.browser.tab_records();
        let edited = |stored: Option<WriteRecord>| {
            let before = match in_tab.borrow().get(&record.key()) {
                Some(own) => later(own.clone(), stored),
                None => stored.unwrap_or_else(|| record.clone()),
            };
            let mut after = before.clone();
            edit(&mut after);
            (after != before, after)
        };
        let mut result = None;
        if let Some(user) = self.browser.user().await {
            let key = keys::key(&keys::records_of(&user), &record.action.entry, record.item);
            let mut edit_stored = |json: Option<String>| {
                let (has_changed, after) = result.insert(edited(json.and_then(|json| WriteRecord::from_json(&json))));
                if *has_changed { writes_for(&user, after) } else { Vec::new() }
            };
            if self.browser.database().update(&key, &mut edit_stored).await.is_some()
                && let Some((has_changed, after)) = result
            {
                if has_changed {
                    self.forget_in_tab(std::slice::from_ref(&after));
                    self.browser.note_change(Changed::Database);
                }
                return after;
            }
        }
        let (has_changed, after) = result.unwrap_or_else(|| edited(None));
        if has_changed {
            in_tab.borrow_mut().insert(after.key(), after.clone());
            self.browser.note_change(Changed::TabRecords);
        }
        after
    }

    /// Edits what is left to do of a job whose lock is held. Other tabs then change only the records that await a read.
    pub(crate) async fn edit_all(self, records: &mut [WriteRecord], edit: RecordEdit<'_>) {
        let mut changed = Vec::new();
        for record in records {
            if record.awaits_read() {
                *record = self.edit(record, edit).await;
            } else if record.is_left_to_do() {
                edit(record);
                changed.push(record.clone());
            }
        }
        self.put(&changed).await;
    }

    pub(crate) async fn remove(self, record: &WriteRecord) {
        if let Some(user) = self.browser.user().await {
            let key = keys::key(&keys::records_of(&user), &record.action.entry, record.item);
            _ = self.browser.database().write(&mut [DatabaseWrite::Remove(key)].into_iter()).await;
            self.browser.note_change(Changed::Database);
        }
        self.forget_in_tab(std::slice::from_ref(record));
    }

    /// The records under `prefix`, and how many there are damaged.
    pub(super) async fn stored_under(self, prefix: &str) -> Option<(Records, usize)> {
        let (mut records, mut damaged) = (Records::new(), 0);
        let mut take = |_: String, json: String| match WriteRecord::from_json(&json) {
            Some(record) => drop(records.insert(record.key(), record)),
            None => damaged += 1,
        };
        self.browser.database().each(prefix, &mut take).await?;
        Some((records, damaged))
    }

    fn add_those_in_tab(self, records: &mut Records, is_wanted: impl Fn(&WriteRecord) -> bool) {
        for (key, own) in self.browser.tab_records().borrow().iter().filter(|(_, own)| is_wanted(own)) {
            let stored = records.remove(key);
            records.insert(key.clone(), later(own.clone(), stored));
        }
    }

    /// The records that await a read of the team with this slug, or with this `name_subject`.
    pub(crate) async fn in_doubt(self, subject: &str) -> Vec<WriteRecord> {
        let mut records = Records::new();
        if let Some(user) = self.browser.user().await
            && let Some((stored, _)) = self.stored_under(&(keys::doubts_of(&user, subject) + "\n")).await
        {
            records = stored;
        }
        self.add_those_in_tab(&mut records, |own| own.awaits_read() && subject_of(own) == subject);
        records.into_values().collect()
    }

    /// The entries whose names start with `start`. Its persistence is `Refused` only if the database was not read.
    async fn read_entries(self, start: &str) -> History {
        let ((mut records, damaged), persistence) = match self.browser.user().await {
            Some(user) => match self.stored_under(&format!("{}\n{start}", keys::records_of(&user))).await {
                Some(stored) => (stored, Persistence::Lasting),
                None => (Default::default(), Persistence::Refused),
            },
            None => (Default::default(), Persistence::UnknownUser),
        };
        self.add_those_in_tab(&mut records, |own| own.action.entry.starts_with(start));
        History { entries: entry::grouped(records), damaged, persistence }
    }

    /// The entries whose names start with `start`, as far as they can be read.
    pub(crate) async fn read(self, start: &str) -> History {
        let mut history = self.read_entries(start).await;
        if history.persistence == Persistence::Lasting && !self.browser.tab_records().borrow().is_empty() {
            history.persistence = Persistence::Refused;
        }
        history
    }

    /// An entry to act on. It is never just the part that this tab holds, since the rest would then be left as it is.
    pub(crate) async fn entry(self, name: &str) -> Result<Arc<HistoryEntry>, EntryError> {
        let History { mut entries, persistence, .. } = self.read_entries(name).await;
        let is_read = persistence != Persistence::Refused;
        match entries.pop() {
            Some(entry) if is_read || entry.missing == 0 => Ok(entry),
            None if is_read => Err(EntryError::Gone),
            _ => Err(EntryError::Unreadable),
        }
    }

    /// Whether a plan with this many items would outlast the tab. It tries, since a full database can still be read.
    pub(crate) async fn has_room_for(self, items: usize) -> bool {
        const RECORD_BYTES: usize = 400;
        let Some(user) = self.browser.user().await else { return false };
        let key = |item: usize| keys::key(&format!("{user} trial"), "", item);
        let filler = |item: usize| DatabaseWrite::Put(key(item), format!("{item:RECORD_BYTES$}"));
        let has_room = self.browser.database().write(&mut (0..items).map(filler)).await.is_some();
        _ = self.browser.database().write(&mut [DatabaseWrite::RemoveAll(format!("{user} trial"))].into_iter()).await;
        has_room
    }

    /// The names of the jobs that may have work left.
    pub(crate) async fn open_jobs(self) -> BTreeSet<String> {
        let mut names = BTreeSet::new();
        if let Some(user) = self.browser.user().await {
            let prefix = keys::jobs_of(&keys::records_of(&user)) + "\n";
            _ = self.browser.database().each(&prefix, &mut |_, name| _ = names.insert(name)).await;
        }
        let in_tab = self.browser.tab_records();
        names.extend(in_tab.borrow().values().filter(|own| is_in_job(own)).map(|own| own.action.entry.clone()));
        names
    }

    /// Puts a job on the list that `open_jobs` gives, or takes it off.
    pub(crate) async fn list_job(self, entry: &str, is_open: bool) {
        let Some(user) = self.browser.user().await else { return };
        let key = job_key(&user, entry);
        let write = if is_open { DatabaseWrite::Put(key, entry.into()) } else { DatabaseWrite::Remove(key) };
        _ = self.browser.database().write(&mut [write].into_iter()).await;
    }

    /// Says whether all is gone.
    pub(crate) async fn clear(self) -> bool {
        let mut is_cleared = true;
        if let Some(user) = self.browser.user().await {
            let all = [format!("{user}\n"), format!("{user} ")].map(DatabaseWrite::RemoveAll);
            is_cleared = self.browser.database().write(&mut all.into_iter()).await.is_some();
        }
        self.browser.tab_records().borrow_mut().clear();
        self.browser.note_change(Changed::TabRecords);
        is_cleared
    }
}

fn is_in_job(record: &WriteRecord) -> bool {
    record.origin != WriteOrigin::Form && record.is_left_to_do()
}
