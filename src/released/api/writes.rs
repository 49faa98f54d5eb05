use std::{cell::RefCell, rc::Rc};

use futures::{FutureExt, future::LocalBoxFuture};

use super::{body::Justification, client::Client, error::ApiError};
pub use crate::writing::save::Saved;
use crate::{
    browser::{database::Store, leave_guard::LeaveGuard},
    domain::{
        changes::Change,
        form::NewTeam,
        team::{Id, Slug, Team, TeamRow},
    },
    writing::{
        cause::Cause as Live,
        history::browser::{Browser, Changed, Database, JobLock, Records},
        reading,
        record::{ActionKind, Create, Delete, Save, UserAction, Write, WriteRecord},
        save::SaveRequest,
        writer::Writer,
    },
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WriteError {
    NotDone(ApiError),
    Unknown(ApiError),
}

impl From<ApiError> for WriteError {
    fn from(error: ApiError) -> Self {
        Self::NotDone(error)
    }
}

impl WriteError {
    fn of(error: Live) -> Self {
        match error {
            Live::Api(error) => Self::NotDone(ApiError::of(error)),
            Live::Unconfirmed(error) | Live::NotSeen(_, Some(error)) => Self::Unknown(ApiError::of(error)),
            Live::NotSeen(_, None) => Self::Unknown(ApiError::TimedOut),
            _ => Self::Unknown(ApiError::Unreadable),
        }
    }

    pub(crate) fn live(&self) -> Live {
        match self {
            Self::NotDone(error) => Live::Api(error.live()),
            Self::Unknown(error) => Live::Unconfirmed(error.live()),
        }
    }

    pub fn message(&self) -> String {
        self.live().words()
    }
}

pub type Writing<'a, T> = LocalBoxFuture<'a, Result<T, WriteError>>;

/// These writes were never in the history.
struct NoHistory;

impl Browser for NoHistory {
    fn user(&self) -> LocalBoxFuture<'_, Option<String>> {
        async { None }.boxed_local()
    }

    fn database(&self) -> &dyn Database {
        &Store::History
    }

    fn tab_records(&self) -> Rc<RefCell<Records>> {
        Rc::default()
    }

    fn note_change(&self, _changed: Changed) {}

    fn lock_job<'a>(&'a self, _entry: &'a str) -> LocalBoxFuture<'a, Option<JobLock>> {
        async { None }.boxed_local()
    }

    fn running_jobs(&self) -> LocalBoxFuture<'_, Vec<String>> {
        async { Vec::new() }.boxed_local()
    }

    fn ask_to_stop(&self, _entry: &str) {}
}

pub enum Occupant {
    Nobody,
    Hidden,
    Team(Box<Team>),
}

fn record(write: Write) -> WriteRecord {
    WriteRecord::of_form(UserAction::new(ActionKind::Edit, String::new()), 0, write)
}

impl Client {
    pub async fn occupant(self, slug: &Slug) -> Result<Occupant, ApiError> {
        match self.inner.look_up(slug).await {
            Ok(Some(fresh)) => Ok(Occupant::Team(Box::new(fresh.team))),
            Ok(None) => Ok(Occupant::Nobody),
            Err(crate::api::api_error::ApiError::Forbidden(_)) => Ok(Occupant::Hidden),
            Err(error) => Err(ApiError::of(error)),
        }
    }

    pub async fn find_created(self, new: &NewTeam, owner: &Id, earlier: &[Id]) -> Result<Option<Team>, ApiError> {
        let found = reading::lookalikes(&self.inner, new, owner).await.map_err(ApiError::of)?;
        match found.iter().find(|team| !earlier.contains(&team.id)) {
            Some(team) => self.team(&team.slug).await.map(Some),
            None => Ok(None),
        }
    }

    pub fn create<'a>(self, new: &'a NewTeam, owner: &'a Id, earlier: &'a [Id]) -> Writing<'a, Team> {
        async move {
            let _guard = LeaveGuard::new();
            let mut record = record(Write::Create(Create { other_teams: earlier.to_vec(), ..Create::new(new, owner) }));
            Writer::new(&self.inner, &NoHistory).create(&mut record, new, owner).await.map_err(WriteError::of)
        }
        .boxed_local()
    }

    pub fn save<'a>(
        self,
        known: &'a TeamRow,
        changes: &'a [Change],
        why: Option<&'a Justification>,
    ) -> Writing<'a, Saved> {
        async move {
            let (_guard, mut record) = (LeaveGuard::new(), record(Write::Save(Save::of_changes(known, changes))));
            Writer::new(&self.inner, &NoHistory)
                .save_from_form(&mut record, SaveRequest { team: known, changes, why })
                .await
                .map_err(WriteError::of)
        }
        .boxed_local()
    }

    pub fn delete(self, team: &TeamRow) -> Writing<'_, ()> {
        async move {
            let (_guard, mut record) = (LeaveGuard::new(), record(Write::Delete(Delete::new(team))));
            Writer::new(&self.inner, &NoHistory).delete(&mut record, team, None).await.map_err(WriteError::of)
        }
        .boxed_local()
    }
}

impl From<WriteError> for crate::work::drafts::Stage {
    fn from(error: WriteError) -> Self {
        error.live().into()
    }
}
