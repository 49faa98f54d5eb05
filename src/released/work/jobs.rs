pub mod job {
    use std::sync::Arc;

    use futures::{FutureExt, future::LocalBoxFuture};

    use crate::{
        api::{
            api_client::ApiClient,
            api_error::ApiError as LiveError,
            jobs::phase::{PauseReason, Phase as LivePhase, StopReason},
        },
        browser::leave_guard::LeaveGuard,
        domain::progress::Progress,
        domain::progress::{Step, Tally},
        released::api::{client::Client, error::ApiError, writes::WriteError},
        released::signal::{Var, mirror},
        state::job as live,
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
        fn run(self: Arc<Self>, inner: ApiClient, item: usize) -> live::Outcome {
            // A program's task may not be safe to repeat, so only what surely had no effect goes back to the engine.
            let ended = |outcome: Result<Step, WriteError>| match outcome {
                Err(WriteError::NotDone(error)) if error.holds_up_a_job() => Err(error.live().into()),
                Err(error @ WriteError::NotDone(_)) => Ok(Step::Failed(error.message())),
                Err(error) => Ok(Step::Unknown(error.message())),
                Ok(step) => Ok(step),
            };
            self.0.clone().run(Client { inner }, item).map(ended).boxed_local()
        }

        fn on_idle(&self, tally: Tally) {
            self.0.rest(tally);
        }

        fn begin(self: Arc<Self>) -> LocalBoxFuture<'static, Result<live::RunGuard, StopReason>> {
            async move { Ok(Box::new(self.0.writes().then(LeaveGuard::new)) as live::RunGuard) }.boxed_local()
        }
    }

    #[derive(Clone, Copy)]
    pub struct Job {
        pub progress: Var<Progress>,
        pub phase: Var<Phase>,
        pub(crate) inner: live::Job,
    }

    impl Job {
        pub(super) fn of(inner: live::Job) -> Self {
            Self { progress: Var(inner.progress.0), phase: mirror(inner.phase.0, Phase::of, Phase::live), inner }
        }

        pub fn new(client: Client) -> Self {
            Self::of(client.inner.lifetime.own(|| live::Job::new(client.inner)))
        }

        pub fn start(self, items: usize, task: Arc<dyn Task>) {
            self.inner.start(items, Arc::new(Adapter(task)));
        }

        forward! {
            tally() -> Tally;
            is_active() -> bool;
            reset();
            stop();
            resume();
            retry(which: fn(&Step) -> bool);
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
        pub(crate) fn of(inner: BulkDialogState) -> Self {
            let plan = mirror(
                inner.request.0,
                |request| Plan::of(request.as_ref()?),
                |plan| Some(Arc::new(plan.as_ref()?.live())),
            );
            Self { job: Job::of(inner.job), plan, is_open: Var(inner.is_open.0) }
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
    pub use crate::state::import::importer::{Batch, MOST_ROWS_LOOKED_UP, RowStatus as Verdict};

    use crate::{
        domain::{progress::Step, spreadsheet::read::new_teams::Row},
        released::{signal::Var, work::jobs::job::Job},
        state,
    };

    #[derive(Clone, Copy)]
    pub struct Importer {
        pub batch: Var<Batch>,
        pub checking: Job,
        pub creating: Job,
    }

    impl Importer {
        pub(crate) fn of(inner: state::import::importer::Importer) -> Self {
            Self { batch: Var(inner.batch.0), checking: Job::of(inner.checking), creating: Job::of(inner.creating) }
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
        pub(crate) fn of(inner: state::overview::loader::OverviewLoader) -> Self {
            Self { job: Job::of(inner.job), began_ms: Var::lasting(0), inner }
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
