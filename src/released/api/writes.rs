pub use crate::api::write_calls::{Saved, SlugHolder as Occupant};

use futures::{FutureExt, future::LocalBoxFuture};

use crate::{
    api::write_calls::WriteError as Live,
    browser::leave_guard::LeaveGuard,
    domain::{
        changes::Change,
        form::NewTeam,
        team::{Id, Slug, Team, TeamRow},
    },
    released::api::{body::Justification, client::Client, error::ApiError},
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
            Live::NotDone(error) => Self::NotDone(ApiError::of(error)),
            Live::Unknown(error) => Self::Unknown(ApiError::of(error)),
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

impl Client {
    pub async fn occupant(self, slug: &Slug) -> Result<Occupant, ApiError> {
        self.inner.slug_holder(slug).await.map_err(ApiError::of)
    }

    pub async fn find_created(self, new: &NewTeam, owner: &Id, earlier: &[Id]) -> Result<Option<Team>, ApiError> {
        self.inner.find_created(new, owner, earlier).await.map_err(ApiError::of)
    }

    pub fn create<'a>(self, new: &'a NewTeam, owner: &'a Id, earlier: &'a [Id]) -> Writing<'a, Team> {
        async move { self.inner.create(new, owner, earlier).await.map_err(WriteError::of) }.boxed_local()
    }

    pub fn save<'a>(
        self,
        known: &'a TeamRow,
        changes: &'a [Change],
        why: Option<&'a Justification>,
    ) -> Writing<'a, Saved> {
        async move {
            let _guard = LeaveGuard::new();
            let fresh = self.inner.read_again(known).await.map_err(ApiError::of)?;
            self.inner.save_onto(fresh, changes, why).await.map_err(WriteError::of)
        }
        .boxed_local()
    }

    pub fn delete(self, team: &TeamRow) -> Writing<'_, ()> {
        async move { self.inner.delete_as(team, None).await.map_err(WriteError::of) }.boxed_local()
    }
}

impl From<WriteError> for crate::work::drafts::Stage {
    fn from(error: WriteError) -> Self {
        error.live().into()
    }
}
