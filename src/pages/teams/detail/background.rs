//! What the tab Details reads besides the team: its settings, its owner and its last activity.

use leptos::prelude::*;

use super::model::TeamModel;
use crate::{
    browser::calendar,
    domain::{
        diagnosis::sentences::SettingsRead,
        team::{Activity, Standing},
    },
    state::{
        read::{Fetched, Load, use_read},
        teams::activities,
        workspace::{Workspace, use_workspace},
    },
    text::isolate,
};

/// Each is `None` until it has been read, or has failed.
#[derive(Clone, Copy)]
pub(super) struct Background {
    pub(super) standing: Memo<Option<(Standing, SettingsRead)>>,
    /// The person, or why only the id is known.
    pub(super) owner: Memo<Option<String>>,
    pub(super) last_activity: Memo<Option<String>>,
}

impl Background {
    pub(super) fn read(page: TeamModel) -> Self {
        Self { standing: use_standing(page), owner: use_owner(page), last_activity: use_last_activity(page) }
    }
}

fn use_standing(page: TeamModel) -> Memo<Option<(Standing, SettingsRead)>> {
    let Workspace { client, directory, .. } = use_workspace();
    let Fetched { value: answer, reader } = page.use_part(move |id, _| async move { client.settings(&id, &[]).await });
    Memo::new(move |_| {
        let (read, _) = page.latest.get()?;
        let team = read.team();
        // Settings with an unreadable row are not in the store.
        let (settings, extent) = match answer.get() {
            Some(answer) if answer.unreadable > 0 => {
                (Some(answer.rows.into()), SettingsRead::Partly(answer.unreadable))
            }
            _ => (directory.store.read().settings(&team.row.id).map(|(settings, _)| settings), SettingsRead::Whole),
        };
        let extent = match reader.load.get() {
            Load::Pending if settings.is_none() => return None,
            Load::Failed(error) | Load::Stale(error) => SettingsRead::Failed(error.message()),
            Load::Pending | Load::Ready => extent,
        };
        let usages = [team.projects, team.members, team.storage];
        Some((Standing::of(usages, &settings.unwrap_or_default(), read.scale, calendar::today()), extent))
    })
}

fn use_owner(page: TeamModel) -> Memo<Option<String>> {
    let people = use_workspace().people;
    let id = Memo::new(move |_| page.latest.get().map(|(read, _)| read.team().row.owner.clone()));
    let owner = use_read(move || {
        page.reader.track_retries();
        let id = id.get()?;
        Some(async move {
            let Some(id) = id else { return Ok(t!("Not stated").to_owned()) };
            Ok(match people.person(&id).await {
                Ok(person) => isolate(&person.label_in_full()),
                Err(error) => people.explain(&error).await,
            })
        })
    });
    Memo::new(move |_| owner.value.get())
}

fn use_last_activity(page: TeamModel) -> Memo<Option<String>> {
    let client = use_workspace().client;
    let activity = page.use_part(move |_, slug| async move {
        Ok(client.projects(&slug).await.map(|projects| Activity::of(&projects)))
    });
    Memo::new(move |_| activity.value.read().as_ref().map(activities::words))
}
