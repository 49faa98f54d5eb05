use futures::{FutureExt, future::LocalBoxFuture};

use super::{body::Justification, client::Client, error::ApiError};
pub use crate::api::writing::save::Saved;
use crate::{
    api::writing::{
        reading,
        save::SaveRequest,
        write_error::WriteError as Live,
        writer::{RecordEdit, RecordStore, Writer},
    },
    browser::leave_guard::LeaveGuard,
    domain::{
        changes::Change,
        form::NewTeam,
        history::{ActionKind, WriteRecord},
        team::{Id, Slug, Team, TeamRow},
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
            Live::RightsLost => Self::Unknown(ApiError::Unreadable),
            Live::NotDone(error) => Self::NotDone(ApiError::of(error)),
            Live::Unknown(error) | Live::NotSeen(_, Some(error)) => Self::Unknown(ApiError::of(error)),
            Live::NotSeen(_, None) => Self::Unknown(ApiError::TimedOut),
        }
    }

    pub(crate) fn live(&self) -> Live {
        match self {
            Self::NotDone(error) => Live::NotDone(error.live()),
            Self::Unknown(error) => Live::Unknown(error.live()),
        }
    }

    pub fn message(&self) -> String {
        self.live().message()
    }
}

pub type Writing<'a, T> = LocalBoxFuture<'a, Result<T, WriteError>>;

/// These writes were never in the history.
struct NoHistory;

impl RecordStore for NoHistory {
    fn update<'a>(
        &'a self,
        _entry: &'a str,
        _item: usize,
        edit: RecordEdit<'a>,
    ) -> LocalBoxFuture<'a, Option<WriteRecord>> {
        async move { edit(None) }.boxed_local()
    }

    fn in_doubt(&self) -> LocalBoxFuture<'_, Vec<WriteRecord>> {
        async { Vec::new() }.boxed_local()
    }
}

pub enum Occupant {
    Nobody,
    Hidden,
    Team(Box<Team>),
}

fn record() -> WriteRecord {
    WriteRecord::new(ActionKind::Edit, "", 0)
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
            let mut record = WriteRecord {
                other_teams: earlier.iter().map(|id| id.as_str().into()).collect(),
                ..record().creating(new, owner)
            };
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
            let (_guard, mut record) = (LeaveGuard::new(), record().saving(known, changes));
            Writer::new(&self.inner, &NoHistory)
                .save(&mut record, SaveRequest { team: known, changes, why })
                .await
                .map_err(WriteError::of)
        }
        .boxed_local()
    }

    pub fn delete(self, team: &TeamRow) -> Writing<'_, ()> {
        async move {
            let (_guard, mut record) =
                (LeaveGuard::new(), record().deleting(team, |field| field.read_listed(team).unwrap_or_default()));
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
