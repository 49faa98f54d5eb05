//! The team that the page is about, and how reading it goes.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    api::{api_error::ApiError, endpoint::Purpose, writing::look_up::FreshTeam},
    browser::location,
    domain::{
        list::SharedRow,
        routes::{Route, Tab},
        team::{Id, Slug, StorageScale, Team},
    },
    state::{
        read::{Fetched, Load, Reader, use_read},
        workspace::{Workspace, use_workspace},
    },
};

#[derive(Clone, Copy)]
pub(super) struct TeamModel {
    /// The slug or id in the address.
    pub(super) key: StoredValue<Slug>,
    pub(super) tab: Memo<Tab>,
    pub(super) team: RwSignal<Option<Team>>,
    /// What the list knew, until the team itself has arrived.
    pub(super) row: Memo<Option<SharedRow>>,
    pub(super) reader: Reader,
    pub(super) scale: RwSignal<StorageScale>,
}

impl TeamModel {
    pub(super) fn new(key: Slug) -> Self {
        let Workspace { client, directory, .. } = use_workspace();
        let last_written = directory.last_written;
        let (key, scale) = (StoredValue::new(key), RwSignal::new(client.storage_scale()));
        let Fetched { value: team, reader } = use_read(move || {
            let key = key.get_value();
            Some(async move {
                let FreshTeam { team: found, scale: its_scale, .. } =
                    client.look_up(&key).await?.ok_or(ApiError::NotFound(Purpose::Team))?;
                scale.set(its_scale);
                directory.update(&found.row);
                directory.reach(&found.row);
                Ok(found)
            })
        });
        Effect::new(move || {
            // Only where nothing was shown: a team just created for someone else may be hidden from its creator, yet exists.
            if matches!(*reader.load.read(), Load::Failed(ApiError::NotFound(_))) {
                directory.let_go(&key.read_value());
            }
        });
        Effect::new(move || {
            if let Some(written) = last_written.get().filter(|written| written.row.answers_to(&key.read_value())) {
                // A read that is still out may predate the write.
                if untrack(|| reader.is_reading()) {
                    reader.retry();
                }
                team.set(Some(written));
                reader.load.set(Load::Ready);
            }
        });

        let row = Memo::new(move |_| {
            let key = key.read_value();
            // The list's row is kept up to date, and has the mark of ownership that a single team may lack.
            directory
                .own
                .find(&key)
                .or_else(|| team.get().map(|team| Arc::new(team.row)))
                .or_else(|| directory.find(&key))
        });
        let tab = Memo::new(move |last: Option<&Tab>| match location::route() {
            Route::Team(slug, tab) if slug == *key.read_value() => tab,
            _ => last.copied().unwrap_or(Tab::Details),
        });
        Self { key, tab, team, row, reader, scale }
    }

    pub(super) fn is_loading(self) -> bool {
        *self.reader.load.read() == Load::Pending
    }

    /// Reads something of the team, and again on Refresh. For a listed team it need not wait for the team's own read.
    pub(super) fn use_part<T, F>(self, read: impl Fn(Id, Slug) -> F + 'static) -> Fetched<T>
    where
        T: Send + Sync + 'static,
        F: Future<Output = Result<T, ApiError>> + 'static,
    {
        let names = Memo::new(move |_| self.row.get().map(|row| (row.id.clone(), row.slug.clone())));
        use_read(move || {
            self.reader.track_retries();
            names.get().map(|(id, slug)| read(id, slug))
        })
    }
}
