//! Works the overview out in slices, so that many teams never hold up the page.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use crate::{
    browser::{
        calendar,
        clock::{self, TimeSlice},
    },
    domain::{
        list::SharedRow,
        overview::{
            summary::{Summary, Summing},
            view::OverviewView,
        },
    },
    state::overview::loader::OverviewLoader,
};

const BATCH: usize = 1_000;

/// The table, and what there is to say of the readings behind it.
#[derive(Default)]
pub(super) struct OverviewResults {
    /// What it was made for. `None` until the first one is ready.
    pub(super) view: Option<OverviewView>,
    pub(super) summary: Summary,
    /// How many teams are covered, due to be read, and have a new finding.
    pub(super) covered: usize,
    pub(super) due: usize,
    pub(super) with_news: usize,
    pub(super) oldest_ms: Option<u64>,
}

async fn work_out(loader: OverviewLoader, teams: Vec<SharedRow>, view: OverviewView) -> OverviewResults {
    let (need, mut slice) = (loader.need(teams.len(), view.needs_fields()), TimeSlice::new());
    let mut summing = Summing::new(view.clone(), clock::today());
    let mut results = OverviewResults { covered: teams.len(), ..OverviewResults::default() };
    for batch in teams.chunks(BATCH) {
        slice.yield_if_due().await;
        loader.visit(batch, need, |known| {
            results.due += usize::from(need.is_due(&known));
            let has_news = known.cached.is_some_and(|cached| cached.kept.has_news());
            if let Some(cached) = known.cached {
                results.with_news += usize::from(has_news);
                results.oldest_ms = Some(cached.kept.as_of().min(results.oldest_ms.unwrap_or(u64::MAX)));
            }
            summing.add(known.facts, has_news || !view.only_new);
        });
    }
    while !summing.sort_some() {
        slice.yield_if_due().await;
    }
    OverviewResults { view: Some(view), summary: summing.finish(), ..results }
}

/// The results for `teams`, which follow them, the view and the readings. The last ones stay while the next are made.
pub(super) fn use_results(
    loader: OverviewLoader,
    teams: Memo<Vec<SharedRow>>,
    view: Memo<OverviewView>,
) -> RwSignal<OverviewResults> {
    let (latest, changes, is_working) =
        (RwSignal::new(OverviewResults::default()), StoredValue::new(0_usize), StoredValue::new(false));
    let owner = Owner::current().unwrap_or_default().downgrade();
    // Work under way is finished first. If it were called off, readings that keep coming in would starve the page.
    let work = move || async move {
        let mut seen = 0;
        while seen != changes.get_value() {
            seen = changes.get_value();
            latest.set(work_out(loader, teams.get_untracked(), view.get_untracked()).await);
        }
        is_working.set_value(false);
    };
    Effect::new(move || {
        // Memos are read and not just tracked, since an unread one reports no further change.
        _ = (teams.read().len(), view.read().only_new, calendar::today());
        loader.track();
        *changes.write_value() += 1;
        if let Some(owner) = owner.upgrade()
            && !is_working.get_value()
        {
            is_working.set_value(true);
            owner.with(|| untrack(|| spawn_local_scoped_with_cancellation(work())));
        }
    });
    latest
}
