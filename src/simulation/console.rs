//! What the pages do between the user and `writing`, and what they would show.

use std::{collections::HashMap, sync::Arc};

use super::{
    faults::Fault,
    job::Job,
    judge::{Ask, Wish},
    model_server,
    screens::{EntryScreen, PreviewLine, Row, Verdict},
    tab::Tab,
};
use crate::{
    api::{api_error::ApiError, endpoint::Purpose, server::Server},
    domain::{
        changes::RequestedChange,
        list::SharedRow,
        progress::Step,
        team::{Id, Team},
    },
    writing::{
        history::{entry::HistoryEntry, export},
        jobs::plan::{ChangeBasis, Plan},
        preview::{ChangeSet, ChangeStatus, CurrentTeam, Overrulings},
        reading,
        record::{ActionKind, Delete, UserAction, Write, WriteRecord},
    },
};

pub(super) fn subject(record: &WriteRecord) -> String {
    match &record.write {
        Write::Create(create) => model_server::subject_of(&create.name, create.owner.as_str()),
        _ => record.team().unwrap().key(),
    }
}

pub(super) fn row(record: &WriteRecord, step: Step) -> Row {
    let field = |field| {
        let (outcome, reason) = record.result_of(field);
        (field, outcome.step(reason))
    };
    Row {
        subject: subject(record),
        step,
        reason: record.reason(),
        note: record.note.as_ref().map(|note| note.as_str().into()),
        fields: record.saved_fields().iter().map(|saved| field(saved.field)).collect(),
        made: if let Write::Create(create) = &record.write {
            create.made.as_ref().map(|team| team.key())
        } else {
            None
        },
    }
}

pub(super) struct Preview {
    tab: Tab,
    requested: Vec<RequestedChange>,
    basis: ChangeBasis,
    current: HashMap<Id, CurrentTeam>,
    ticked: Overrulings,
}

/// What **Continue** or **Retry** leads to.
pub(super) enum Rest {
    Changes(Box<Preview>),
    Deletes(Box<Job>),
    Creates(Arc<HistoryEntry>),
}

impl Preview {
    fn new(tab: &Tab, requested: Vec<RequestedChange>, basis: ChangeBasis) -> Self {
        Self { tab: tab.clone(), requested, basis, current: HashMap::new(), ticked: Overrulings::default() }
    }

    fn set(&self) -> Arc<ChangeSet> {
        Arc::new(ChangeSet::new(
            &self.requested,
            |id| self.current.get(id).cloned(),
            &self.ticked,
            self.tab.environment(),
        ))
    }

    pub(super) fn lines(&self) -> Vec<PreviewLine> {
        let mut lines = Vec::new();
        for change in self.set().changes.iter().cloned() {
            let verdict = match change.status {
                ChangeStatus::Due => Verdict::WillChange,
                ChangeStatus::AlreadySet => Verdict::AlreadySet,
                ChangeStatus::SeemsSet => Verdict::SeemsSet,
                ChangeStatus::Unread => Verdict::NotRead,
                ChangeStatus::Conflict => Verdict::Conflict,
                ChangeStatus::SetBack => Verdict::SetBack,
                ChangeStatus::Skipped(_) => Verdict::Skipped,
            };
            lines.push(PreviewLine {
                has_tick_box: change.needs_a_tick(),
                team: change.team.key(),
                field: change.field,
                before: change.before,
                after: change.after,
                verdict,
            });
        }
        lines
    }

    /// Reads the teams of these lines.
    pub(super) async fn read(&mut self, lines: impl Iterator<Item = usize>) {
        for team in lines.map(|line| self.requested[line].team.clone()).collect::<Vec<SharedRow>>() {
            if !self.current.contains_key(&team.id) {
                self.current.insert(team.id.clone(), self.tab.read_patiently(&team).await.map(Arc::new));
            }
        }
    }

    /// The number on the button.
    pub(super) fn teams_to_change(&self) -> usize {
        self.set().teams_with(&ChangeStatus::Due).len()
    }

    pub(super) fn tick(&mut self, line: usize) {
        self.ticked.set(&self.set().changes[line], true);
    }

    /// `None` while the button is disabled.
    pub(super) fn confirm(&self, action: usize) -> Option<Job> {
        let plan = Plan::of_changes(self.tab.user_action(action, ActionKind::Edit), &self.set().ready()?, &self.basis);
        Some(Job::new(&self.tab, action, plan))
    }
}

impl Tab {
    pub(super) fn user_action(&self, action: usize, kind: ActionKind) -> UserAction {
        UserAction::new(kind, self.world.entry_of(action))
    }

    fn listed(&self, id: &str) -> SharedRow {
        Arc::new(self.world.server.borrow().first_teams.iter().find(|team| team.id == id).unwrap().as_read().row)
    }

    /// A view's read, which waits out outages and settles what it shows.
    pub(super) async fn read_patiently(&self, team: &SharedRow) -> Result<Team, ApiError> {
        for tries in 0.. {
            let read_at = self.now_ms();
            let read = reading::team_at(self, &team.slug).await;
            if self.page.is_watching.get() {
                self.world.trouble_team(&team.key(), Fault::SecondTab);
            }
            match read {
                Ok(Some(fresh)) if fresh.is(team) => {
                    let is_other = |record: &WriteRecord| {
                        record.slug() != team.slug.as_str() && record.team_name() != fresh.team.row.name
                    };
                    let taken_up = self.writer().settle_by(&fresh.team, read_at).await;
                    self.world.expect(
                        "a read takes up only its own team's doubts",
                        !taken_up.iter().any(is_other),
                        &[],
                        || format!("{taken_up:?}"),
                    );
                    return Ok(fresh.team);
                }
                Ok(_) => break,
                Err(error) if error.holds_up_a_job() => self.wait(1000 << tries.min(10)).await,
                Err(error) => return Err(error),
            }
            self.page.is_expired.set(false);
        }
        self.writer().settle_deletes_of(&team.slug).await;
        Err(ApiError::NotFound(Purpose::Team))
    }

    pub(super) fn preview(&self, asks: &[Ask]) -> Preview {
        let request = |ask: &Ask| {
            let Wish::Set(field, value) = &ask.wish else { unreachable!() };
            let request = RequestedChange::new(&self.listed(&ask.subject), *field, value.clone());
            RequestedChange { expected: ask.expected.clone(), is_set_back: ask.is_set_back, ..request }
        };
        Preview::new(self, asks.iter().map(request).collect(), ChangeBasis::New)
    }

    pub(super) fn delete(&self, action: usize, teams: &[String]) -> Job {
        let writes = teams.iter().map(|id| Write::Delete(Delete::new(&self.listed(id))));
        Job::new(self, action, Plan::new(self.user_action(action, ActionKind::Delete), writes.collect()))
    }

    pub(super) async fn preview_rest(&self, action: usize) -> Option<Rest> {
        let earlier = self.writer().entry_to_continue(&self.world.entry_of(action)).await.ok()?;
        Some(match earlier.rest().next()?.write {
            Write::Save(_) => {
                Rest::Changes(Box::new(Preview::new(self, earlier.changes_left(), ChangeBasis::Rest(earlier.clone()))))
            }
            Write::Delete(_) => {
                Rest::Deletes(Box::new(Job::new(self, action, Plan::of_rest(&earlier, HashMap::new()))))
            }
            Write::Create(_) => Rest::Creates(earlier.clone()),
        })
    }

    pub(super) async fn preview_undo(&self, action: usize, teams: &[String]) -> Option<Preview> {
        let entry = self.writer().entry_to_undo(&self.world.entry_of(action)).await.ok()?;
        let entry = Arc::new(entry.narrowed(|record| teams.contains(&subject(record))));
        Some(Preview::new(self, entry.reverse().collect(), ChangeBasis::Undo(entry)))
    }

    /// Says whether it has.
    pub(super) async fn discard(&self, action: usize) -> bool {
        self.writer().discard_rest(&self.world.entry_of(action)).await.is_ok()
    }

    /// Opening the history settles what is in doubt.
    pub(super) async fn open_history(&self) {
        if let Some(user) = self.writer().store.browser.user().await {
            self.writer().store.gather(&user).await;
        }
        self.writer().settle_history(&self.writer().store.read("").await.entries).await;
    }

    /// `Err` where the page would say that the history cannot be read.
    pub(super) async fn entry_screen(&self, action: usize) -> Result<Option<EntryScreen>, ()> {
        let (store, name, failed_reads) =
            (self.writer().store, self.world.entry_of(action), self.page.failed_reads.get());
        let open_jobs = store.open_jobs().await;
        let keys_then = self.world.storage.database.borrow().len() + self.page.records.borrow().len();
        let history = store.read("").await;
        let is_stored_since =
            keys_then != self.world.storage.database.borrow().len() + self.page.records.borrow().len();
        if failed_reads != self.page.failed_reads.get() {
            return Err(());
        }
        let Some(entry) = history.entries.iter().find(|entry| entry.name() == name) else { return Ok(None) };
        Ok(Some(EntryScreen {
            tally: entry.tally(),
            rows: entry.records.iter().map(|record| row(record, record.outcome().step(record.reason()))).collect(),
            common_values: entry
                .common_values()
                .into_iter()
                .filter_map(|value| Some((value.field, value.after?)))
                .collect(),
            offers_continue: entry.can_be_continued(),
            offers_retry: entry.can_be_retried(),
            offers_undo: entry.can_be_undone(),
            is_listed_as_open: open_jobs.contains(&name) || is_stored_since,
            is_as_asked: entry.is_as_asked(),
            undone_teams: entry.undone.len(),
            is_undone: entry.is_undone(),
            time_ms: entry.time_ms(),
            limit_of_undo: entry.limit_of_undo(),
            is_indexed: open_jobs.contains(&name),
            exported_rest: export::rest_of_job(entry).text_rows().collect(),
        }))
    }
}
