pub mod job {
    pub use crate::state::job::{Outcome, Phase, Task};

    use std::sync::Arc;

    use crate::{
        api::api_client::ApiClient,
        domain::progress::{Progress, Step, Tally},
        released::signal::Var,
        state,
    };

    #[derive(Clone, Copy)]
    pub struct Job {
        pub progress: Var<Progress>,
        pub phase: Var<Phase>,
        pub(crate) inner: state::job::Job,
    }

    impl Job {
        pub(super) fn of(inner: state::job::Job) -> Self {
            Self { progress: Var(inner.progress), phase: Var(inner.phase), inner }
        }

        pub fn new(client: ApiClient) -> Self {
            Self::of(client.lifetime.own(|| state::job::Job::new(client)))
        }

        forward! {
            tally() -> Tally;
            is_active() -> bool;
            reset();
            start(items: usize, task: Arc<dyn Task>);
            stop();
            resume();
            retry(which: fn(&Step) -> bool);
        }
    }
}

pub mod bulk {
    use std::sync::Arc;

    use super::job::Job;
    pub use crate::state::bulk::{BulkAction as Action, Plan};
    use crate::{domain::list::index::SharedRow, released::signal::Var, state, text};

    impl Plan {
        #[deprecated = "the console's state is internal"]
        pub fn title(&self) -> String {
            text::plain(&self.heading())
        }
    }

    #[derive(Clone, Copy)]
    pub struct Bulk {
        pub job: Job,
        pub plan: Var<Option<Arc<Plan>>>,
        pub is_open: Var<bool>,
        inner: state::bulk::Bulk,
    }

    impl Bulk {
        pub(crate) fn of(inner: state::bulk::Bulk) -> Self {
            Self { job: Job::of(inner.job), plan: Var(inner.plan), is_open: Var(inner.is_open), inner }
        }

        forward! {
            propose(action: Action, teams: Vec<SharedRow>);
            is_unfinished() -> bool;
        }
    }
}

pub mod import {
    pub use crate::state::importer::{Batch, MOST_ROWS_LOOKED_UP, Verdict};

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
        inner: state::importer::Importer,
    }

    impl Importer {
        pub(crate) fn of(inner: state::importer::Importer) -> Self {
            Self {
                batch: Var(inner.batch),
                checking: Job::of(inner.checking),
                creating: Job::of(inner.creating),
                inner,
            }
        }

        forward! {
            clear();
            has_started() -> bool;
            count(test: fn(&Verdict) -> bool) -> usize;
            row(row: usize) -> Option<(Row, Verdict, Step)>;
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
        inner: state::survey::OverviewLoader,
    }

    impl Survey {
        pub(crate) fn of(inner: state::survey::OverviewLoader) -> Self {
            Self { job: Job::of(inner.job), began_ms: Var(inner.began_ms), inner }
        }

        forward! {
            clear();
            rows(teams: &[SharedRow]) -> Vec<OverviewRow>;
        }

        pub fn unread(self, teams: &[SharedRow]) -> Vec<SharedRow> {
            self.inner.due(teams).into_iter().filter(|(tried, _)| tried.is_none()).map(|(_, team)| team).collect()
        }

        pub fn read(self, teams: Vec<SharedRow>) {
            self.inner.read(teams, u64::MAX);
        }
    }
}
