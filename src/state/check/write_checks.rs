//! The write checks. They touch only teams that they have made, and remove those again.

use leptos::prelude::*;

use super::checker::{self, Checker, ScratchTeam};
use crate::{
    api::api_error::ApiError,
    browser::{leave_guard::LeaveGuard, location},
    domain::{
        changes::Change,
        check::WriteEvidence,
        form::NewTeam,
        routes::Route,
        team::{Field, Id, Owner, Slug, State, Team, TeamRow, Value},
        token::Token,
    },
    state::{history::user_history, notices, writing::team_writer::TeamWriter},
    writing::{
        cause::Cause,
        record::{self, ActionKind, Create, Delete, Save, UserAction, WriteRecord},
        save::{SaveRequest, Saved},
        writer::Writer,
    },
};

impl Checker {
    /// `owner` is who is to own the scratch teams, if not the user.
    pub(crate) fn run_write_checks(self, owner: Option<Owner>) {
        if self.writer.client.environment().production {
            return;
        }
        self.run(async move {
            let _guard = LeaveGuard::new();
            self.evidence.write().writes = WriteEvidence::default();
            let name = format!("Console check {}", checker::random_mark());
            let mut run = WriteCheck {
                writer: self.writer,
                checker: self,
                action: user_history::new_action(ActionKind::Check),
                writes: 0,
            };
            if let Err(reason) = run.try_writes(&name, owner).await {
                self.problem.set(reason);
            }
            self.has_written.set(true);
            run.clean_up(&name, None).await;
        });
    }

    /// Removes what any run has left, with `admin` if one is given.
    pub(crate) fn remove_scratch_teams(self, admin: Option<Token>) {
        self.run(async move {
            let _guard = LeaveGuard::new();
            WriteCheck {
                writer: self.writer,
                checker: self,
                action: user_history::new_action(ActionKind::Check),
                writes: 0,
            }
            .clean_up("", admin)
            .await
        });
    }
}

struct WriteCheck {
    writer: TeamWriter,
    checker: Checker,
    action: UserAction,
    writes: usize,
}

impl WriteCheck {
    fn next_record(&mut self, write: record::Write) -> WriteRecord {
        self.writes += 1;
        WriteRecord::of_form(self.action.clone(), self.writes, write)
    }

    fn found(&self, note: impl FnOnce(&mut WriteEvidence)) {
        note(&mut self.checker.evidence.write().writes);
    }

    /// Where the server has no user calls, a team that is marked as the user's own tells who they are.
    async fn user(&self) -> Result<Id, String> {
        if let Some(id) = self.writer.people.user_id().await {
            return Ok(id);
        }
        let teams = self.writer.client.teams(false).await.map_err(|error| error.message())?.rows;
        let id = teams.iter().filter(|team| team.is_mine).find_map(|team| team.owner.clone());
        Ok(id.ok_or(t!("The server does not say who you are, so no team can be made in your name."))?)
    }

    async fn try_writes(&mut self, name: &str, other_owner: Option<Owner>) -> Result<(), String> {
        let owner = match &other_owner {
            Some(owner) => {
                self.writer.people.resolve(self.writer.client, owner).await.map_err(|error| error.message())??
            }
            None => self.user().await?,
        };
        // A caller's rights could pass for the team's unless the caller owns it.
        let is_owner =
            other_owner.is_none() || self.writer.people.me.get_untracked().is_some_and(|me| me.id.is_same(&owner));
        // Unlike what a server would make of the name.
        let slug = Slug::new(&format!("scratch-{}", checker::random_mark()))?;
        let created = self
            .create(&format!("{name} (scratch, safe to delete)"), &slug, &owner)
            .await
            .map_err(|cause| cause.words())?;
        self.found(|found| found.honours_slug = Some(created.row.slug == slug));
        let team = self.writer.client.read_again(&created.row).await.map_err(|error| error.message())?.team;
        self.found(|found| {
            found.keeps_rights = (is_owner && !team.rights.is_empty()).then(|| !team.may_create_projects())
        });

        let renamed = self.put(&team, Field::Name, &format!("{} 2", team.row.name)).await?;
        self.found(|found| found.put_merges = WriteEvidence::judge_put(&team, &renamed));
        let is_refused =
            match self.create(&format!("{name} (second scratch, safe to delete)"), &team.row.slug, &owner).await {
                Ok(_) => Some(false),
                Err(Cause::Api(ApiError::Refused { status: 400 | 409 | 422, .. })) => Some(true),
                Err(_) => None,
            };
        self.found(|found| found.refuses_taken_slug = is_refused);
        // Last, since a disabled team may be out of reach.
        let disabled = self.put(&renamed, Field::Status, State::Disabled.word()).await?;
        let is_telling = renamed.row.status == State::Active;
        self.found(|found| found.put_sets_status = is_telling.then_some(disabled.row.status == State::Disabled));
        Ok(())
    }

    async fn create(&mut self, name: &str, slug: &Slug, owner: &Id) -> Result<Team, Cause> {
        let (writer, checker) = (self.writer, self.checker);
        let details = vec![
            (Field::TotalStorage, Value::Number(writer.client.environment().storage_unit.default_total())),
            (Field::AccountType, Value::Text(WriteEvidence::ACCOUNT_TYPE.into())),
            (Field::PublicRead, Value::Flag(true)),
            (Field::ProjectCreate, Value::Flag(false)),
        ];
        let new = NewTeam { name: name.into(), slug: Some(slug.clone()), owner: Owner::Id(owner.clone()), details };
        checker.note(name, Some(ScratchTeam { name: name.into(), slug: slug.as_str().into(), id: String::new() }));
        // The second scratch team asks for the first one's slug.
        let other_teams =
            checker.leftovers.read_untracked().iter().filter_map(|scratch| Id::from_server(&scratch.id)).collect();
        let mut record = self.next_record(record::Write::Create(Create { other_teams, ..Create::new(&new, owner) }));
        let created = writer.core().create(&mut record, &new, owner).await;
        writer.reach_if_created(&record);
        match &created {
            Ok(Team { row, .. }) => checker
                .note(name, Some(ScratchTeam { name: name.into(), slug: row.slug.as_str().into(), id: row.key() })),
            Err(Cause::Api(_)) => checker.note(name, None),
            Err(_) => {}
        }
        created
    }

    /// Sends only the members of the documented example, and gives the team as it is afterwards.
    async fn put(&mut self, team: &Team, field: Field, value: &str) -> Result<Team, String> {
        let (writer, changes) =
            (self.writer, [Change { field, base: Some(field.read(team)), value: Value::Text(value.into()) }]);
        let mut record = self.next_record(record::Write::Save(Save::of_changes(&team.row, &changes)));
        let request = SaveRequest { team: &team.row, changes: &changes, why: None };
        let saved = Writer { put_merges: true, ..writer.core() }.save_from_form(&mut record, request).await;
        let (Saved::Verified(team, _) | Saved::Conflicts(team, _)) = saved.map_err(|cause| cause.words())?;
        Ok(team)
    }

    /// A create that got no answer is looked for by its name, at its slug and among the user's own teams.
    async fn find(&self, scratch: &ScratchTeam) -> Result<Option<TeamRow>, ApiError> {
        if let Some((id, slug)) = Id::from_server(&scratch.id).zip(Slug::existing(&scratch.slug)) {
            return Ok(Some(TeamRow::named(id, slug, scratch.name.clone())));
        }
        if let Some(slug) = Slug::existing(&scratch.slug)
            && let Some(fresh) = self.writer.client.look_up(&slug).await?
            && fresh.team.row.name == scratch.name
        {
            return Ok(Some(fresh.team.row));
        }
        let teams = self.writer.client.teams(false).await?.rows;
        Ok(teams.iter().find(|team| team.name == scratch.name).map(|team| TeamRow::clone(team)))
    }

    /// Deletes the scratch teams whose names start with `prefix`.
    async fn clean_up(mut self, prefix: &str, admin: Option<Token>) {
        let (writer, checker) = (self.writer, self.checker);
        for scratch in checker.leftovers.get_untracked().into_iter().filter(|scratch| scratch.name.starts_with(prefix))
        {
            let deleted = match self.find(&scratch).await {
                Ok(Some(team)) => {
                    let mut record = self.next_record(record::Write::Delete(Delete::new(&team)));
                    writer.core().delete(&mut record, &team, admin.as_ref()).await.map(|()| record)
                }
                Ok(None) => continue,
                Err(error) => Err(error.into()),
            };
            match deleted {
                Ok(record) if record.is_left_to_do() => checker.problem.set(record.reason()),
                Ok(_) => checker.note(&scratch.name, None),
                Err(cause) => checker.problem.set(cause.words()),
            }
        }
        if !checker.leftovers.read_untracked().is_empty() && untrack(location::route) != Route::Check {
            notices::problem(t!("The server check has left a scratch team behind.").into(), Some(Route::Check.href()));
        }
    }
}
