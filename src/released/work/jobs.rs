pub mod job {
    use std::sync::Arc;

    use futures::{FutureExt, future::LocalBoxFuture};
    use leptos::prelude::*;

    use crate::{
        api::{api_client::ApiClient, api_error::ApiError as LiveError},
        browser::leave_guard::LeaveGuard,
        domain::progress::Progress,
        domain::progress::{Step, Tally},
        released::api::{client::Client, error::ApiError, writes::WriteError},
        released::signal::{Var, mirror_with},
        state::job as live,
        writing::jobs::phase::{PauseReason, Phase as LivePhase, StopReason},
    };

    #[derive(Clone, Debug, PartialEq, Eq)]
    pub enum Phase {
        Idle,
        Running,
        Paused { until_ms: u64 },
        Stopped(Option<ApiError>),
        Finished,
    }

    impl Phase {
        fn of(phase: &LivePhase) -> Self {
            match phase {
                LivePhase::Idle => Self::Idle,
                LivePhase::Running => Self::Running,
                &LivePhase::Paused { until_ms, .. } => Self::Paused { until_ms },
                LivePhase::Stopped(StopReason::SignInExpired) => Self::Stopped(Some(ApiError::of(LiveError::Expired))),
                LivePhase::Stopped(_) => Self::Stopped(None),
                LivePhase::Finished => Self::Finished,
            }
        }

        fn live(&self) -> LivePhase {
            match self {
                Self::Idle => LivePhase::Idle,
                Self::Running => LivePhase::Running,
                &Self::Paused { until_ms } => LivePhase::Paused { until_ms, reason: PauseReason::RequestLimit },
                Self::Stopped(Some(ApiError::Expired)) => LivePhase::Stopped(StopReason::SignInExpired),
                Self::Stopped(_) => LivePhase::Stopped(StopReason::User),
                Self::Finished => LivePhase::Finished,
            }
        }
    }

    pub type Outcome = LocalBoxFuture<'static, Result<Step, WriteError>>;

    pub trait Task: Send + Sync {
        fn run(self: Arc<Self>, client: Client, item: usize) -> Outcome;

        fn rest(&self, _tally: Tally) {}

        fn writes(&self) -> bool {
            false
        }
    }

    struct Adapter(Arc<dyn Task>);

    impl live::Task for Adapter {
        fn run(self: Arc<Self>, inner: ApiClient, item: usize) -> live::ItemWork {
            // A program's task may not be safe to repeat, so only what surely had no effect goes back to the engine.
            let ended = |outcome: Result<Step, WriteError>| match outcome {
                Err(WriteError::NotDone(error)) if error.holds_up_a_job() => Err(error.live().into()),
                Err(error @ WriteError::NotDone(_)) => Ok(Step::Failed(error.message())),
                Err(error) => Ok(Step::Unknown(error.message())),
                Ok(step) => Ok(step),
            };
            self.0.clone().run(Client { inner }, item).map(ended).boxed_local()
        }

        fn on_idle(&self, job: &live::Job) {
            self.0.rest(job.tally());
        }

        fn begin(self: Arc<Self>, _job: live::Job) -> LocalBoxFuture<'static, Result<live::RunGuard, StopReason>> {
            async move { Ok(Box::new(self.0.writes().then(LeaveGuard::new)) as live::RunGuard) }.boxed_local()
        }
    }

    #[derive(Clone, Copy)]
    pub struct Job {
        pub progress: Var<Progress>,
        pub phase: Var<Phase>,
        /// The job that was started last.
        pub(crate) inner: RwSignal<live::Job>,
        client: ApiClient,
    }

    impl Job {
        pub(super) fn of(client: ApiClient, inner: RwSignal<live::Job>) -> Self {
            let job = move || inner.try_get();
            let progress = mirror_with(
                Progress::default(),
                move || Some(job()?.progress.get()),
                move |new| inner.get_untracked().progress.set(new.clone()),
            );
            let phase = mirror_with(
                Phase::Idle,
                move || Some(Phase::of(&job()?.phase())),
                move |new| inner.get_untracked().phase.set(new.live()),
            );
            Self { progress, phase, inner, client }
        }

        /// For whichever job `current` gives.
        pub(super) fn following(
            client: ApiClient,
            current: impl Fn() -> Option<live::Job> + Copy + Send + Sync + 'static,
        ) -> Self {
            Self::of(client, mirror_with(live::Job::default(), current, |_| ()).0)
        }

        pub fn new(client: Client) -> Self {
            Self::of(client.inner, client.inner.lifetime.own(RwSignal::default))
        }

        pub fn start(self, items: usize, task: Arc<dyn Task>) {
            live::replace(&self.inner, live::Job::start(self.client, items, Arc::new(Adapter(task))));
        }

        pub fn tally(self) -> Tally {
            self.inner.get().tally()
        }

        pub fn is_active(self) -> bool {
            self.inner.get().is_active()
        }

        pub fn reset(self) {
            live::replace(&self.inner, live::Job::default());
        }

        pub fn stop(self) {
            self.inner.get_untracked().stop();
        }

        pub fn resume(self) {
            self.inner.get_untracked().resume();
        }

        pub fn retry(self, which: fn(&Step) -> bool) {
            self.inner.get_untracked().retry(which);
        }
    }
}

pub mod bulk {
    use std::sync::Arc;

    use super::job::Job;
    use crate::{
        domain::list::SharedRow,
        released::signal::{Var, mirror},
        state::changes::{
            dialog::{BulkDialogState, BulkRequest},
            wording,
        },
        text,
    };

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Action {
        Enable,
        Disable,
        Delete,
    }

    #[derive(Debug, PartialEq, Eq)]
    pub struct Plan {
        pub action: Action,
        pub teams: Vec<SharedRow>,
    }

    impl Plan {
        fn of(request: &BulkRequest) -> Option<Arc<Self>> {
            let (action, teams) = match request.clone() {
                BulkRequest::Enable(teams) => (Action::Enable, teams),
                BulkRequest::Disable(teams) => (Action::Disable, teams),
                BulkRequest::Delete(teams) => (Action::Delete, teams),
                _ => return None,
            };
            Some(Arc::new(Self { action, teams }))
        }

        pub(crate) fn live(&self) -> BulkRequest {
            match self.action {
                Action::Enable => BulkRequest::Enable(self.teams.clone()),
                Action::Disable => BulkRequest::Disable(self.teams.clone()),
                Action::Delete => BulkRequest::Delete(self.teams.clone()),
            }
        }

        pub fn only_team(&self) -> Option<&SharedRow> {
            wording::only_team(&self.teams)
        }

        pub fn confirmation(&self) -> String {
            wording::delete_confirmation(&self.teams)
        }

        pub fn is_confirmed_by(&self, typed: &str) -> bool {
            wording::confirms_delete(&self.teams, typed)
        }

        pub fn command(&self) -> String {
            self.live().command(self.teams.len())
        }

        pub fn title(&self) -> String {
            text::plain(&self.live().heading())
        }
    }

    #[derive(Clone, Copy)]
    pub struct Bulk {
        pub job: Job,
        pub plan: Var<Option<Arc<Plan>>>,
        pub is_open: Var<bool>,
    }

    impl Bulk {
        pub(crate) fn of(client: crate::api::api_client::ApiClient, inner: BulkDialogState) -> Self {
            let plan = mirror(
                inner.request.0,
                |request| Plan::of(request.as_ref()?),
                |plan| Some(Arc::new(plan.as_ref()?.live())),
            );
            Self { job: Job::of(client, inner.job.0), plan, is_open: Var(inner.is_open.0) }
        }

        pub fn propose(self, action: Action, teams: Vec<SharedRow>) {
            self.is_open.set(true);
            if !leptos::prelude::untrack(|| self.job.is_active()) {
                self.job.reset();
                self.plan.set(Some(Arc::new(Plan { action, teams })));
            }
        }

        pub fn is_unfinished(self) -> bool {
            !self.job.tally().is_complete()
        }
    }
}

pub mod import {
    use leptos::prelude::{Get, GetUntracked, Set};

    pub use crate::state::import::batch::{Batch, MOST_ROWS_LOOKED_UP, RowStatus as Verdict};

    use crate::{
        domain::{progress::Step, spreadsheet::read::new_teams::Row},
        released::{
            signal::{Var, mirror_with},
            work::jobs::job::Job,
        },
        state::{self, import::importer::ImportRun},
    };

    #[derive(Clone, Copy)]
    pub struct Importer {
        pub batch: Var<Batch>,
        pub checking: Job,
        pub creating: Job,
    }

    impl Importer {
        pub(crate) fn of(client: crate::api::api_client::ApiClient, inner: state::import::importer::Importer) -> Self {
            // The outer `None` is a workspace that has gone.
            let run =
                move || inner.run.try_get().map(|run| if let ImportRun::Create(run) = run { Some(run) } else { None });
            let set_batch = move |batch: &Batch| match inner.run.get_untracked() {
                ImportRun::Create(run) if !batch.file.rows.is_empty() => run.batch.set(batch.clone()),
                _ => inner.replace_run(ImportRun::None),
            };
            Self {
                batch: mirror_with(
                    Batch::default(),
                    move || Some(run()?.map(|run| run.batch.get()).unwrap_or_default()),
                    set_batch,
                ),
                checking: Job::following(client, move || Some(run()?.map(|run| run.checking).unwrap_or_default())),
                creating: Job::following(client, move || {
                    Some(run()?.and_then(|run| run.started.get()).map(|started| started.job).unwrap_or_default())
                }),
            }
        }

        pub fn clear(self) {
            self.checking.reset();
            self.creating.stop();
            if !leptos::prelude::untrack(|| self.creating.is_active()) {
                self.creating.reset();
            }
            self.batch.set(Batch::default());
        }

        pub fn has_started(self) -> bool {
            !self.batch.read().queue.is_empty()
        }

        pub fn count(self, test: fn(&Verdict) -> bool) -> usize {
            self.batch.read().verdicts.iter().filter(|verdict| test(verdict)).count()
        }

        pub fn row(self, row: usize) -> Option<(Row, Verdict, Step)> {
            self.batch
                .read()
                .row(row, &self.checking.progress.read(), |item| self.creating.progress.read().step(item).clone())
        }
    }
}

pub mod overview {
    use super::job::Job;
    use crate::{
        domain::{list::index::SharedRow, overview::OverviewRow},
        released::signal::Var,
        state,
    };

    #[derive(Clone, Copy)]
    pub struct Survey {
        pub job: Job,
        pub began_ms: Var<u64>,
        inner: state::overview::loader::OverviewLoader,
    }

    impl Survey {
        pub(crate) fn of(
            client: crate::api::api_client::ApiClient,
            inner: state::overview::loader::OverviewLoader,
        ) -> Self {
            Self { job: Job::of(client, inner.job.0), began_ms: Var::lasting(0), inner }
        }

        pub fn clear(self) {
            self.inner.clear();
            self.began_ms.set(0);
        }

        pub fn rows(self, teams: &[SharedRow]) -> Vec<OverviewRow> {
            let mut rows = Vec::new();
            self.inner.track();
            self.inner.visit(teams, self.inner.need(0, false), |known| rows.push(known.facts.row));
            rows
        }

        pub fn unread(self, teams: &[SharedRow]) -> Vec<SharedRow> {
            let mut unread = Vec::new();
            self.inner.track();
            self.inner.visit(teams, self.inner.need(0, false), |known| {
                if known.tried_at.is_none() {
                    unread.push(known.facts.row.team);
                }
            });
            unread
        }

        pub fn read(self, teams: Vec<SharedRow>) {
            if self.began_ms.get_untracked() == 0 {
                self.began_ms.set(crate::browser::clock::now_ms());
            }
            self.inner.read(teams, state::overview::loader::ReadingNeed { since_ms: u64::MAX, with_fields: false });
        }
    }
}
