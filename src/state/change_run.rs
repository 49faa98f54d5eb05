//! A set of changes on its way: first previewed against the teams as they are, then written.

use std::{collections::HashMap, sync::Arc};

use futures::FutureExt;
use leptos::prelude::*;

use super::job::{Job, Outcome, Task};
use crate::{
    api::client::Client,
    domain::{
        change::{ChangeSet, Current, Wish},
        list::SharedRow,
        overview::AUTOMATIC_TEAMS,
        progress::Step,
        team::{Id, Team},
    },
};

/// A set that is being written. It no longer follows the teams.
#[derive(PartialEq)]
pub(crate) struct Applied {
    pub(crate) set: ChangeSet,
    /// For each item of the job, the positions of its changes.
    pub(crate) items: Vec<Vec<usize>>,
    /// Its name in the history.
    pub(crate) entry: String,
}

#[derive(Clone, Copy)]
pub(crate) struct ChangeRun {
    pub(crate) wishes: RwSignal<Vec<Wish>>,
    current: RwSignal<HashMap<Id, Current>>,
    pub(crate) reading: Job,
    pub(crate) writing: Job,
    pub(crate) applied: RwSignal<Option<Arc<Applied>>>,
}

impl ChangeRun {
    pub(super) fn new(client: Client, writing: Job) -> Self {
        let (wishes, current, applied) = (RwSignal::default(), RwSignal::default(), RwSignal::default());
        Self { wishes, current, reading: Job::new(client), writing, applied }
    }

    pub(crate) fn reset(self) {
        self.reading.reset();
        self.writing.reset();
        self.wishes.set(Vec::new());
        self.current.set(HashMap::new());
        self.applied.set(None);
    }

    /// What the wishes come to. Tracks them and the readings.
    pub(crate) fn preview(self) -> ChangeSet {
        let current = self.current.read();
        ChangeSet::new(self.wishes.read().iter().map(|wish| wish.judge(current.get(&wish.team.id))).collect())
    }

    /// Reads a few teams without asking, even where the list has their values, since it may be out of date.
    pub(crate) fn read_if_few(self, teams: Vec<SharedRow>) {
        if teams.len() <= AUTOMATIC_TEAMS {
            self.read(teams);
        }
    }

    pub(crate) fn read(self, teams: Vec<SharedRow>) {
        self.reading.start(teams.len(), Arc::new(ReadCurrent { current: self.current, teams }));
    }
}

/// Each team once, where its wishes or changes stand together.
pub(crate) fn distinct<'a>(teams: impl Iterator<Item = &'a SharedRow>) -> Vec<SharedRow> {
    let mut teams: Vec<SharedRow> = teams.cloned().collect();
    teams.dedup_by(|a, b| a.id == b.id);
    teams
}

struct ReadCurrent {
    current: RwSignal<HashMap<Id, Current>>,
    teams: Vec<SharedRow>,
}

impl Task for ReadCurrent {
    fn run(self: Arc<Self>, client: Client, item: usize) -> Outcome {
        async move {
            let Some(team) = self.teams.get(item) else { return Ok(Step::Skipped(String::new())) };
            let read = match client.read_again(team).await {
                Err(error) if error.holds_up_a_job() => return Err(error.into()),
                read => read.map(|fresh| Arc::new(Team { connection: None, ..fresh.team })),
            };
            self.current.write().insert(team.id.clone(), read.clone().map_err(|error| error.message()));
            Ok(read.map(|_| Step::Done(String::new()))?)
        }
        .boxed_local()
    }
}
