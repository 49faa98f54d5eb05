//! Writes that are sent once and then established by reading. `docs/guarantees.md` states what they promise.

use futures::{FutureExt, future::LocalBoxFuture};

use super::{
    api_client::ApiClient,
    api_error::ApiError,
    endpoint::{Endpoint, Purpose},
    request_body::{self, Justification},
};
use crate::{
    browser::{clock, leave_guard::LeaveGuard},
    domain::{
        changes::{Change, Conflict, merge},
        form::NewTeam,
        team::{Field, Id, Slug, StorageScale, Team, TeamRow},
        token::Token,
    },
};

/// When to look for the effect of a write whose answer was lost. The server may still be at work on it.
const LOOKS_AFTER_MS: [u64; 3] = [0, 700, 1500];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum WriteError {
    NotDone(ApiError),
    /// It may have taken effect, and reading did not settle that.
    Unknown(ApiError),
}

impl From<ApiError> for WriteError {
    fn from(error: ApiError) -> Self {
        Self::NotDone(error)
    }
}

impl WriteError {
    pub(crate) fn message(&self) -> String {
        match self {
            Self::NotDone(error) => error.message(),
            Self::Unknown(error) => {
                format!("{} {}", t!("It could not be told whether this took effect."), error.message())
            }
        }
    }
}

pub(crate) type Writing<'a, T> = LocalBoxFuture<'a, Result<T, WriteError>>;

pub enum Saved {
    /// The team as read back, and the changes that it does not show.
    Verified(Team, Vec<Field>),
    /// The team as a colleague left it. Nothing was sent.
    Conflicts(Team, Vec<Conflict>),
}

/// A team as it was read a moment ago, with its JSON.
pub(crate) struct FreshTeam {
    pub(crate) team: Team,
    pub(crate) scale: StorageScale,
    record: String,
}

/// Who has a slug.
pub enum SlugHolder {
    Nobody,
    /// The token may not see it.
    Hidden,
    Team(Box<Team>),
}

impl ApiClient {
    pub(crate) async fn slug_holder(self, slug: &Slug) -> Result<SlugHolder, ApiError> {
        match self.team(slug).await {
            Ok(team) => Ok(SlugHolder::Team(Box::new(team))),
            Err(ApiError::Forbidden(_)) => Ok(SlugHolder::Hidden),
            Err(ApiError::NotFound(_) | ApiError::Refused { status: 400, .. }) => Ok(SlugHolder::Nobody),
            Err(error) => Err(error),
        }
    }

    /// Creates a team. `earlier` are teams with the same name and owner that must not be mistaken for the new one.
    pub(crate) fn create<'a>(self, new: &'a NewTeam, owner: &'a Id, earlier: &'a [Id]) -> Writing<'a, Team> {
        async move {
            let _guard = LeaveGuard::new();
            let answer = self.write(Endpoint::create_team(), Some(request_body::create(new, owner))).await;
            let error = match answer.and_then(|body| self.parse_team(&body)) {
                Ok((team, _)) => return Ok(team),
                Err(error) => error,
            };
            // A browser itself resends when a reused connection drops, and the second POST then meets the first.
            let looks = match error {
                ApiError::Refused { status: 409, .. } if new.slug.is_some() => 1,
                _ if error.leaves_doubt() => LOOKS_AFTER_MS.len(),
                _ => 0,
            };
            for pause in LOOKS_AFTER_MS.into_iter().take(looks) {
                clock::sleep(pause).await;
                match self.find_created(new, owner, earlier).await {
                    Ok(Some(team)) => return Ok(team),
                    Err(ApiError::Expired) => break,
                    _ => {}
                }
            }
            Err(if error.leaves_doubt() { WriteError::Unknown(error) } else { WriteError::NotDone(error) })
        }
        .boxed_local()
    }

    /// Looks for the team that creating `new` would have made: at its slug, then in the lists.
    pub(crate) async fn find_created(
        self,
        new: &NewTeam,
        owner: &Id,
        earlier: &[Id],
    ) -> Result<Option<Team>, ApiError> {
        let is_it = |team: &TeamRow| new.is_fulfilled_by(team, owner) && !earlier.contains(&team.id);
        for slug in new.possible_slugs() {
            match self.slug_holder(&slug).await? {
                SlugHolder::Team(team) if is_it(&team.row) => return Ok(Some(*team)),
                SlugHolder::Nobody if Some(&slug) == new.expected_slug().as_ref() => break,
                _ => {}
            }
        }
        if new.slug.is_some() {
            return Ok(None);
        }
        for all in [false, true].into_iter().filter(|all| !all || self.environment().administration) {
            match self.teams(all).await.map(|listed| listed.rows.into_iter().find(|row| is_it(row))) {
                Ok(Some(row)) => return self.team(&row.slug).await.map(Some),
                Err(error) if !error.is_denial() => return Err(error),
                _ => {}
            }
        }
        Ok(None)
    }

    /// The team and its JSON as they are now. A new team may have taken over the slug; that one is not it.
    pub(crate) async fn read_again(self, known: &TeamRow) -> Result<FreshTeam, ApiError> {
        let record = self.read(Endpoint::team(&known.slug)).await?;
        let (team, scale) = self.parse_team(&record)?;
        if team.row.id.is_same(&known.id) {
            Ok(FreshTeam { team, scale, record })
        } else {
            Err(ApiError::NotFound(Purpose::Team))
        }
    }

    /// Merges `changes` into a team that was just read, sends the result and reads it back.
    /// With a justification, a change of status goes through the administration call.
    pub(crate) fn save_onto<'a>(
        self,
        fresh: FreshTeam,
        changes: &'a [Change],
        why: Option<&'a Justification>,
    ) -> Writing<'a, Saved> {
        async move {
            let FreshTeam { mut team, record, .. } = fresh;
            let known = &team.row.clone();
            let mut due = match merge::merge(changes, &team) {
                Ok(due) => due,
                Err(conflicts) => return Ok(Saved::Conflicts(team, conflicts)),
            };
            let status = why.zip(due.iter().position(|change| change.field == Field::Status));
            let status = status.map(|(why, position)| (why, [due.remove(position)]));
            if !due.is_empty() {
                let body = if self.put_merges {
                    request_body::patch(&record, &due)
                } else {
                    request_body::update(&record, &due)
                };
                team = self.put(Endpoint::update_team(&known.slug), body, known, &due).await?;
            }
            if let Some((why, change)) = &status {
                let body = request_body::set_status(&change[0].value.comparable(), why);
                match self.put(Endpoint::set_status(&known.id), body, known, change).await {
                    Ok(read_back) => team = read_back,
                    // The rest is saved, so this is a save with one field not taken.
                    Err(WriteError::NotDone(_)) if !due.is_empty() => {}
                    Err(error) => return Err(error),
                }
            }
            let not_taken = merge::not_taken(changes, &team);
            Ok(Saved::Verified(team, not_taken))
        }
        .boxed_local()
    }

    fn put<'a>(self, endpoint: Endpoint, body: String, known: &'a TeamRow, changes: &'a [Change]) -> Writing<'a, Team> {
        async move {
            let lost = match self.write(endpoint, Some(body)).await {
                Ok(_) => None,
                Err(error) if error.leaves_doubt() => Some(error),
                Err(error) => return Err(error.into()),
            };
            for pause in LOOKS_AFTER_MS {
                clock::sleep(pause).await;
                let FreshTeam { team, .. } = self.read_again(known).await.map_err(WriteError::Unknown)?;
                if lost.is_none() || changes.iter().any(|change| change.is_in(&team)) {
                    return Ok(team);
                }
            }
            Err(WriteError::NotDone(lost.unwrap_or(ApiError::TimedOut)))
        }
        .boxed_local()
    }

    /// With an `admin` token, that sends the DELETE, and the user's own looks for its effect.
    pub(crate) fn delete_as(self, team: &TeamRow, admin: Option<Token>) -> Writing<'_, ()> {
        async move {
            let _guard = LeaveGuard::new();
            let answer = match &admin {
                Some(admin) => self.write_as(Endpoint::delete_team(&team.id), admin).await,
                None => self.write(Endpoint::delete_team(&team.id), None).await,
            };
            let Err(error) = answer else { return Ok(()) };
            let is_not_found = matches!(error, ApiError::NotFound(_));
            let looks = if error.leaves_doubt() { LOOKS_AFTER_MS.len() } else { is_not_found.into() };
            for pause in LOOKS_AFTER_MS.into_iter().take(looks) {
                clock::sleep(pause).await;
                match self.read_again(team).await {
                    Err(ApiError::NotFound(_)) => return Ok(()),
                    Err(_) if error.leaves_doubt() => return Err(WriteError::Unknown(error)),
                    _ => {}
                }
            }
            Err(error.into())
        }
        .boxed_local()
    }
}
