//! A set of changes on its way: first previewed against the teams as they are, then written.

use std::{collections::HashMap, sync::Arc};

use leptos::prelude::*;

use crate::{
    browser::lasting_signal::LastingSignal,
    domain::{
        changes::{ChangeSet, ChangeStatus, Overrulings, RequestedChange},
        history::HistoryEntry,
        list::SharedRow,
        overview::findings::AUTOMATIC_TEAMS,
    },
    state::{job::Job, teams::fresh_teams::FreshTeams, writing::team_writer::TeamWriter},
};

/// A set that is being written. It no longer follows the teams.
#[derive(PartialEq)]
pub(crate) struct ConfirmedChanges {
    pub(crate) set: ChangeSet,
    /// The item of the job that writes a team, by `TeamRow::key`.
    pub(crate) items: HashMap<String, usize>,
    /// Its name in the history.
    pub(crate) entry: String,
}

#[derive(Clone, Copy)]
pub(crate) struct ChangeRun {
    pub(super) writer: TeamWriter,
    pub(crate) requested: LastingSignal<Vec<RequestedChange>>,
    pub(crate) overruled: LastingSignal<Overrulings>,
    /// The exported workbook that the changes come from, if any.
    pub(crate) workbook: StoredValue<Option<String>>,
    pub(crate) fresh: FreshTeams,
    pub(crate) writing: Job,
    /// The unfinished job that the changes are the rest of, if any.
    pub(crate) continued: LastingSignal<Option<Arc<HistoryEntry>>>,
    pub(crate) confirmed: LastingSignal<Option<Arc<ConfirmedChanges>>>,
}

impl ChangeRun {
    pub(crate) fn new(writer: TeamWriter, writing: Job) -> Self {
        Self {
            writer,
            requested: LastingSignal::default(),
            overruled: LastingSignal::default(),
            workbook: StoredValue::default(),
            fresh: FreshTeams::new(writer.client, writer.directory),
            writing,
            continued: LastingSignal::default(),
            confirmed: LastingSignal::default(),
        }
    }

    pub(crate) fn reset(self) {
        self.fresh.reset();
        self.writing.reset();
        self.requested.set(Vec::new());
        self.overruled.set(Overrulings::default());
        self.workbook.set_value(None);

        self.continued.set(None);
        self.confirmed.set(None);
    }

    /// What the requested changes come to. Tracks them and the readings.
    pub(crate) fn preview(self) -> ChangeSet {
        let overruled = self.overruled.read();
        let judge = |request: &RequestedChange| {
            let mut change = request.judge(self.fresh.current(&request.team.id).as_ref());
            overruled.apply_to(&mut change);
            if change.status != ChangeStatus::AlreadySet
                && !change.field.is_offered_in(self.writer.client.environment())
            {
                change.status = ChangeStatus::Skipped(t!("This field cannot be set on this server.").into());
            }
            change
        };
        ChangeSet::new(self.requested.read().iter().map(judge).collect())
    }

    /// Reads a few teams without asking, even where the list has their values, since it may be out of date.
    pub(crate) fn read_if_few(self, teams: Vec<SharedRow>) {
        if teams.len() <= AUTOMATIC_TEAMS {
            self.fresh.read(teams);
        }
    }
}

/// Each team once, where its changes stand together.
pub(crate) fn distinct<'a>(teams: impl Iterator<Item = &'a SharedRow>) -> Vec<SharedRow> {
    let mut teams: Vec<SharedRow> = teams.cloned().collect();
    teams.dedup_by(|a, b| a.id == b.id);
    teams
}
