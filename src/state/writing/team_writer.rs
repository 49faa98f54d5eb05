//! The one way to write: it runs `api/writing` against the server and the history.

use leptos::prelude::*;

use crate::{
    api::{
        api_client::ApiClient,
        request_body::Justification,
        writing::{
            form_create::{CreateRequest, Creation},
            save::{SaveRequest, Saved},
            write_error::WriteError,
            writer::Writer,
        },
    },
    browser::{lasting_signal::LastingSignal, leave_guard::LeaveGuard},
    domain::{
        form::NewTeam,
        history::{WriteKind, WriteRecord},
        team::{Id, Team, TeamRow},
        token::Token,
    },
    state::{
        history::store::HistoryStore,
        job::Job,
        reporter::Reporter,
        teams::{directory::Directory, people::PeopleBook},
    },
};

/// Creates, saves and deletes teams. Nothing else in the console does.
#[derive(Clone, Copy)]
pub(crate) struct TeamWriter {
    pub(crate) client: ApiClient,
    pub(crate) directory: Directory,
    pub(crate) people: PeopleBook,
    pub(crate) history: HistoryStore,
    pub(crate) reporter: Reporter,
    /// The jobs that this tab has started.
    pub(crate) jobs: LastingSignal<Vec<StartedJob>>,
}

#[derive(Clone)]
pub(crate) struct StartedJob {
    pub(crate) entry: String,
    pub(crate) job: Job,
    pub(super) run_number: usize,
}

impl StartedJob {
    /// Whether the job has not moved on to other work since.
    pub(crate) fn is_current(&self) -> bool {
        self.job.run_number() == self.run_number
    }
}

impl TeamWriter {
    pub(super) fn core(&self) -> Writer<'_> {
        Writer::new(&self.client, &self.history)
    }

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

    pub(crate) async fn save(self, record: &mut WriteRecord, request: SaveRequest<'_>) -> Result<Saved, WriteError> {
        self.save_with(self.core(), record, request).await
    }

    /// A save whose PUT has only the changes and the members of the documented example, whatever is configured.
    pub(crate) async fn save_in_short(
        self,
        record: &mut WriteRecord,
        request: SaveRequest<'_>,
    ) -> Result<Saved, WriteError> {
        self.save_with(Writer { put_merges: true, ..self.core() }, record, request).await
    }

    async fn save_with(
        self,
        core: Writer<'_>,
        record: &mut WriteRecord,
        request: SaveRequest<'_>,
    ) -> Result<Saved, WriteError> {
        let _guard = LeaveGuard::new();
        core.save(record, request).await
    }

    /// Creates without asking about twins. It is for a team with a slug that is known to be new.
    pub(crate) async fn create(self, record: &mut WriteRecord, new: &NewTeam, owner: &Id) -> Result<Team, WriteError> {
        let _guard = LeaveGuard::new();
        let team = self.core().create(record, new, owner).await?;
        self.reach_if_created(record, Some(&team));
        Ok(team)
    }

    pub(crate) async fn create_from_form(
        self,
        record: &mut WriteRecord,
        request: CreateRequest<'_>,
    ) -> Result<Creation, WriteError> {
        let _guard = LeaveGuard::new();
        let creation = self.core().create_from_form(record, request).await?;
        if let Creation::Done(team) = &creation {
            self.reach_if_created(record, Some(team));
        }
        Ok(creation)
    }

    pub(crate) async fn delete(
        self,
        record: &mut WriteRecord,
        team: &TeamRow,
        admin: Option<&Token>,
    ) -> Result<(), WriteError> {
        let _guard = LeaveGuard::new();
        self.core().delete(record, team, admin).await
    }

    /// Keeps a new team within reach, since it may be in no list of the user's.
    pub(super) fn reach_if_created(self, record: &WriteRecord, team: Option<&Team>) {
        if let Some(team) = team
            && record.write_kind() == WriteKind::Create
            && self.reporter.is_open()
        {
            self.directory.note_created(&team.row);
        }
    }
}
