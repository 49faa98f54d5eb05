//! The one way to write: each create, save and delete is recorded before it leaves, and again when it has ended.

use leptos::prelude::*;

use crate::{
    api::{
        api_client::ApiClient,
        request_body::Justification,
        write_calls::{Saved, WriteError},
    },
    browser::leave_guard::LeaveGuard,
    domain::{
        changes::{Change, merge},
        form::NewTeam,
        history::{ActionKind, RecordedField, WriteOutcome, WriteRecord},
        team::{Field, Id, Team, TeamRow, field},
        token::Token,
    },
    state::{
        history::store::HistoryStore,
        reporter::Reporter,
        teams::{directory::Directory, people::PeopleBook},
    },
};

/// Which write of which action this is.
pub(crate) fn write_of(kind: ActionKind, entry: &str, item: usize) -> WriteRecord {
    WriteRecord { entry: entry.into(), item, kind, ..WriteRecord::default() }
}

fn ended<T>(record: WriteRecord, result: &Result<T, WriteError>) -> WriteRecord {
    let (outcome, reason) = match result {
        Ok(_) => (WriteOutcome::Done, String::new()),
        Err(error @ WriteError::NotDone(_)) => (WriteOutcome::Failed, error.message()),
        Err(error @ WriteError::Unknown(_)) => (WriteOutcome::Unknown, error.message()),
    };
    WriteRecord { outcome, reason, ..record }
}

/// What a write has done to a team, for the features that keep something of it.
#[derive(Clone)]
pub(crate) enum Written {
    Saved(Box<Team>),
    Deleted(Id),
}

/// Creates, saves and deletes teams. Nothing else in the console does.
#[derive(Clone, Copy)]
pub(crate) struct TeamWriter {
    pub(crate) client: ApiClient,
    pub(crate) directory: Directory,
    pub(crate) people: PeopleBook,
    pub(crate) history: HistoryStore,
    pub(crate) reporter: Reporter,
    pub(crate) on_written: Callback<Written>,
}

impl TeamWriter {
    /// Whether a change of status goes through the administration call, which needs a reason and the user's id.
    pub(crate) fn asks_for_reason(&self) -> bool {
        self.directory.offers_all_teams() && self.people.me.read().is_some()
    }

    /// `Ok(None)` where no reason is asked for.
    pub(crate) fn justification(&self, reason: &str) -> Result<Option<Justification>, String> {
        match self.people.me.get_untracked().filter(|_| untrack(|| self.asks_for_reason())) {
            Some(_) if reason.trim().is_empty() => {
                Err(t!("Give a reason. The server records it with the change.").into())
            }
            me => Ok(me.map(|me| Justification { admin: me.id, reason: reason.trim().into() })),
        }
    }

    fn note_written(self, team: &Team) {
        if self.reporter.is_open() {
            self.directory.update(&team.row);
            self.directory.last_written.set(Some(team.clone()));
            self.on_written.run(Written::Saved(Box::new(team.clone())));
        }
    }

    fn note_created(self, team: &Team) {
        if self.reporter.is_open() {
            self.directory.add(&team.row);
            self.directory.last_written.set(Some(team.clone()));
        }
    }

    fn note_deleted(self, id: &Id) {
        self.directory.remove(id);
        self.directory.last_written.set(None);
        self.on_written.run(Written::Deleted(id.clone()));
    }

    /// Merges `changes` into the team as it is now. Also says whether anything was sent; if not, there is no record.
    pub(crate) async fn save(
        self,
        client: ApiClient,
        record: WriteRecord,
        team: &TeamRow,
        changes: &[Change],
        why: Option<&Justification>,
    ) -> Result<(Saved, bool), WriteError> {
        let _guard = LeaveGuard::new();
        let fresh = client.read_again(team).await?;
        let due = merge::merge(changes, &fresh.team).unwrap_or_default();
        let recorded = |change: &Change| {
            RecordedField::new(change.field, Some(change.field.read(&fresh.team)), Some(change.value.comparable()))
        };
        let mut record = WriteRecord { fields: due.iter().map(recorded).collect(), ..record.about(&fresh.team.row) };
        if !due.is_empty() {
            self.history.keep(&record).await;
        }
        let saved = client.save_onto(fresh, changes, why).await;
        record = ended(record, &saved);
        if let Ok(Saved::Verified(read_back, _) | Saved::Conflicts(read_back, _)) = &saved {
            self.note_written(read_back);
        }
        if let Ok(Saved::Verified(_, not_taken)) = &saved
            && !not_taken.is_empty()
        {
            record
                .fields
                .iter_mut()
                .for_each(|written| written.not_taken = not_taken.iter().any(|field| field.key() == written.field));
            record.reason = t!("The server did not take: {fields}.", fields = field::labels(not_taken));
            if record.fields.iter().all(|written| written.not_taken) {
                record.outcome = WriteOutcome::Failed;
            }
        }
        if !due.is_empty() {
            self.history.keep(&record).await;
        }
        saved.map(|saved| (saved, !due.is_empty()))
    }

    fn creation(record: WriteRecord, new: &NewTeam, owner: &Id) -> WriteRecord {
        let details = new.details.iter().map(|(field, value)| (*field, value.comparable()));
        let values = [(Field::Owner, owner.as_str().into())].into_iter().chain(details);
        WriteRecord {
            slug: new.expected_slug().map(|slug| slug.as_str().into()).unwrap_or_default(),
            name: new.name.clone(),
            fields: values.map(|(field, value)| RecordedField::new(field, None, Some(value))).collect(),
            ..record
        }
    }

    pub(crate) async fn create(
        self,
        client: ApiClient,
        record: WriteRecord,
        new: &NewTeam,
        owner: &Id,
        earlier: &[Id],
    ) -> Result<Team, WriteError> {
        let _guard = LeaveGuard::new();
        let record = Self::creation(record, new, owner);
        self.history.keep(&record).await;
        let created = client.create(new, owner, earlier).await;
        let record = ended(record, &created);
        self.history.keep(&created.iter().fold(record, |record, team| record.about(&team.row))).await;
        created.inspect(|team| self.note_created(team))
    }

    /// A create that got no answer has turned out to have happened.
    pub(crate) async fn record_found(self, new: &NewTeam, team: &Team) {
        let is_it = |record: &WriteRecord| {
            (record.kind, record.outcome) == (ActionKind::Create, WriteOutcome::Unknown) && record.name == new.name
        };
        if let Some(record) =
            self.history.read("").await.entries.into_iter().flat_map(|entry| entry.records).find(is_it)
        {
            self.history.keep(&ended(record, &Ok(())).about(&team.row)).await;
        }
        self.note_created(team);
    }

    pub(crate) async fn delete(
        self,
        client: ApiClient,
        record: WriteRecord,
        team: &TeamRow,
        admin: Option<Token>,
    ) -> Result<(), WriteError> {
        let _guard = LeaveGuard::new();
        let last_known =
            |field: Field| match self.directory.last_seen.read_value().as_ref().filter(|seen| seen.row.id == team.id) {
                Some(seen) => field.read(seen),
                None => field.read_listed(team).unwrap_or_default(),
            };
        let values =
            Field::ALL.into_iter().filter(|field| *field != Field::Connection).map(|field| (field, last_known(field)));
        let fields = values
            .filter(|(_, value)| !value.is_empty())
            .map(|(field, value)| RecordedField::new(field, Some(value), None));
        let record = WriteRecord { fields: fields.collect(), ..record.about(team) };
        self.history.keep(&record).await;
        let deleted = client.delete_as(team, admin).await;
        self.history.keep(&ended(record, &deleted)).await;
        deleted.inspect(|()| self.note_deleted(&team.id))
    }
}
