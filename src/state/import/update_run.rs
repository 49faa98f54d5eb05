//! A file of changes to existing teams: first its rows are matched with teams, then it is a set of changes like any other.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use futures::FutureExt;
use leptos::prelude::*;

use crate::{
    api::{api_client::ApiClient, api_error::ApiError},
    domain::{
        changes::RequestedChange,
        limits::AUTOMATIC_TEAMS,
        list::SharedRow,
        progress::Step,
        spreadsheet::read::updates::{MatchedRow, TeamKey, UpdateFile, UpdatePlan, UpdateRow},
        team::{Field, Id, Owner, Slug},
    },
    state::{
        changes::change_run::ChangeRun,
        history::user_history,
        job::{self, ItemWork, Job, Task},
        teams::owner_ids::FileOwners,
        writing::{team_writer::TeamWriter, write_job::OnIdle},
    },
    writing::{
        jobs::plan::ChangeBasis,
        record::{ActionKind, UserAction},
    },
};

#[derive(Clone)]
pub(crate) struct UpdateRun {
    writer: TeamWriter,
    pub(crate) file: Arc<UpdateFile>,
    /// The exported workbook that the file is, if any.
    workbook: Option<String>,
    pub(crate) matching: ArcRwSignal<Job>,
    /// The requests that matching takes, while they await the user's consent.
    pub(crate) look_ups: ArcRwSignal<usize>,
    /// The plan, once every row has been matched. Its requested changes have gone to `changes`.
    pub(crate) plan: ArcRwSignal<Option<UpdatePlan>>,
    pub(crate) changes: ChangeRun,
}

impl PartialEq for UpdateRun {
    fn eq(&self, other: &Self) -> bool {
        self.changes == other.changes
    }
}

impl UpdateRun {
    pub(super) fn new(writer: TeamWriter, file: UpdateFile, workbook: Option<String>) -> Self {
        Self {
            writer,
            file: Arc::new(file),
            workbook,
            matching: ArcRwSignal::default(),
            look_ups: ArcRwSignal::default(),
            plan: ArcRwSignal::default(),
            changes: ChangeRun::new(writer, ChangeBasis::New, Vec::new()),
        }
    }

    pub(super) fn call_off(&self) {
        job::replace(&self.matching, Job::default());
        self.changes.fresh.call_off();
    }

    pub(super) fn confirm(&self, report: OnIdle) {
        let action = UserAction { workbook: self.workbook.clone(), ..user_history::new_action(ActionKind::Update) };
        self.changes.confirm(action, report);
    }

    /// Matches the rows, unless that takes many requests and the user has not agreed to them.
    pub(crate) fn match_rows(&self, is_agreed: bool) {
        let (file, directory) = (self.file.clone(), self.writer.directory);
        let wanted: HashSet<String> = file
            .rows
            .iter()
            .flat_map(|row| {
                let slug = row.edited(Field::Slug).and_then(Slug::existing).map(TeamKey::Slug);
                row.key.iter().cloned().chain(slug).map(|key| key.identity())
            })
            .collect();
        let mut known = HashMap::new();
        for team in directory.loaded() {
            for key in TeamKey::all_of(&team).map(|key| key.identity()).into_iter().filter(|key| wanted.contains(key)) {
                known.entry(key).or_insert_with(|| team.clone());
            }
        }
        let look_ups = file
            .rows
            .iter()
            .filter_map(UpdateRow::wanted_team)
            .filter(|key| !known.contains_key(&key.identity()))
            .count();
        let must_ask = look_ups > AUTOMATIC_TEAMS && !is_agreed;
        self.look_ups.set(if must_ask { look_ups } else { 0 });
        if !must_ask {
            let found = vec![MatchedRow { team: None, requested: Ok(Vec::new()) }; file.rows.len()];
            let (rows, found) = (file.rows.len(), ArcStoredValue::new(found));
            let (plan, changes, owners) =
                (self.plan.clone(), self.changes.clone(), FileOwners::new(self.writer.people));
            let matching = Matching { plan, changes, owners, file, known, found };
            job::replace(&self.matching, Job::start(self.writer.client, rows, Arc::new(matching)));
        }
    }
}

struct Matching {
    plan: ArcRwSignal<Option<UpdatePlan>>,
    changes: ChangeRun,
    owners: FileOwners,
    file: Arc<UpdateFile>,
    /// The loaded teams that rows name, by `TeamKey::identity`.
    known: HashMap<String, SharedRow>,
    found: ArcStoredValue<Vec<MatchedRow>>,
}

impl Matching {
    async fn team(&self, client: ApiClient, key: &TeamKey) -> Result<Option<SharedRow>, ApiError> {
        if let Some(team) = self.known.get(&key.identity()) {
            return Ok(Some(team.clone()));
        }
        let Some(fresh) = client.look_up(&key.address()).await? else { return Ok(None) };
        let row = Arc::new(fresh.team.row);
        self.changes.fresh.note_read(&row.id);
        // A slug in the column for ids would be found too.
        Ok(Some(row).filter(|row| if let TeamKey::Id(id) = key { row.id.is_same(id) } else { true }))
    }

    async fn requested(
        &self,
        client: ApiClient,
        row: &UpdateRow,
        team: &SharedRow,
    ) -> Result<Result<Vec<RequestedChange>, String>, ApiError> {
        if let Some(slug) = row.edited(Field::Slug).and_then(Slug::existing).filter(|slug| *slug != team.slug) {
            // The slug's team may be in no list, so the server is asked.
            let is_another_teams = self.known.contains_key(&TeamKey::Slug(slug.clone()).identity())
                || client.look_up(&slug).await?.is_some();
            if is_another_teams {
                return Ok(Err(self.file.fault(
                    row,
                    Field::Slug,
                    t!("The id and the slug belong to different teams."),
                )));
            }
        }
        let owner = match row
            .edited(Field::Owner)
            .filter(|text| team.owner.as_ref().map(Id::as_str) != Some(text))
            .map(Owner::parse)
        {
            Some(Ok(owner)) => Some(self.owners.resolve(client, &owner).await?),
            Some(Err(reason)) => Some(Err(reason)),
            None => None,
        };
        let owner = owner.transpose().map_err(|reason| self.file.fault(row, Field::Owner, &reason));
        Ok(owner.and_then(|owner| self.file.requested(row, team, owner.as_ref())))
    }

    async fn find(&self, client: ApiClient, row: &UpdateRow) -> Result<MatchedRow, ApiError> {
        let Some(key) = row.wanted_team() else {
            let team = row.key.as_ref().and_then(|key| self.known.get(&key.identity())).map(|team| team.id.clone());
            return Ok(MatchedRow { team, requested: Ok(Vec::new()) });
        };
        Ok(match self.team(client, key).await? {
            Some(team) => {
                MatchedRow { team: Some(team.id.clone()), requested: self.requested(client, row, &team).await? }
            }
            None => MatchedRow {
                team: None,
                requested: Err(self.file.key_fault(row, t!("No such team was found, or your token may not reach it."))),
            },
        })
    }
}

impl Task for Matching {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> ItemWork {
        async move {
            let Some(row) = self.file.rows.get(item) else { return Ok(Step::Skipped(String::new())) };
            let found = self.find(client, row).await;
            if let Some(slot) = self.found.write_value().get_mut(item) {
                *slot =
                    found.clone().unwrap_or_else(|error| MatchedRow { team: None, requested: Err(error.message()) });
            }
            Ok(found.map(|_| Step::Done(String::new()))?)
        }
        .boxed_local()
    }

    fn on_idle(&self, job: &Job) {
        if job.tally().settled() == job.tally().total {
            let mut plan = self.file.plan(&self.found.read_value());
            self.changes.requested.set(std::mem::take(&mut plan.requested));
            self.changes.read_if_few();
            self.plan.set(Some(plan));
        }
    }
}
