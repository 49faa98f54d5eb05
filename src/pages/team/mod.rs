//! One team: its heading, and the tab that the URL names.

mod connection;
mod details;
mod listings;
mod settings;

use std::sync::Arc;

use futures::FutureExt;

pub use self::details::owner_name;
use super::form;
use crate::{
    api::error::ApiError,
    browser::{dom, navigation, task::watch},
    domain::{
        id::Id,
        index::SharedRow,
        route::{Route, Tab},
        slug::Slug,
        team::{State, Team},
    },
    prelude::*,
    ui::{
        badge::{self, Tone, badge},
        button::Button,
        icon::Icon,
        layout::{block, heading, inline, set_title, skeleton},
        live, notice,
    },
    work::{
        Work,
        bulk::Action,
        remote::{Load, Reader},
    },
};

#[derive(Clone, Copy)]
pub struct TeamPage {
    pub work: Work,
    pub team: Var<Option<Team>>,
    /// What the list knew, until the team itself has arrived.
    row: Derived<Option<SharedRow>>,
    reader: Reader,
}

impl TeamPage {
    fn new(work: Work, key: &Slug) -> Self {
        let team = Var::new(None::<Team>);
        let wanted = key.clone();
        let reader = Reader::new(Box::new(move || {
            let key = wanted.clone();
            let read = async move {
                let found = work.client.team(&key).await.inspect_err(|error| {
                    // A team just created for someone else may be hidden from its creator, yet exists.
                    if matches!(error, ApiError::NotFound(_)) && team.read_untracked().is_none() {
                        work.directory.let_go(&key);
                    }
                })?;
                work.directory.update(&found.row);
                work.directory.reach(&found.row);
                team.set(Some(found));
                Ok(())
            };
            Some(read.boxed_local())
        }));
        let wanted = key.clone();
        watch(move || {
            if let Some(written) = work.last_written.get().filter(|written| written.row.answers_to(&wanted)) {
                // A read that is still out may predate the write.
                if reader.is_reading() {
                    reader.retry();
                }
                team.set(Some(written));
                reader.load.set(Load::Ready);
            }
        });
        let key = key.clone();
        let row = Derived::new(move || {
            // The list's row is kept up to date, and has the mark of ownership that a single team may lack.
            work.directory
                .own
                .find(&key)
                .or_else(|| team.get().map(|team| Arc::new(team.row)))
                .or_else(|| work.directory.find(&key))
        });
        Self { work, team, row, reader }
    }

    /// Known at once for a listed team, so that a tab's own read need not wait for the team's.
    fn id(self) -> Derived<Option<Id>> {
        Derived::new(move || self.row.get().map(|row| row.id.clone()))
    }

    fn is_loading(self) -> bool {
        *self.reader.load.read() == Load::Pending
    }

    /// Shows `view` once the team is there, and again whenever it changes.
    fn with_team(self, view: fn(Self, &Team) -> AnyView) -> AnyView {
        live::keyed(
            move || self.team.get(),
            move |team| team.map_or_else(|| self.placeholder(), |team| view(self, &team)),
        )
    }

    fn placeholder(self) -> AnyView {
        live::when(move || self.is_loading(), skeleton)
    }
}

pub fn tabs() -> [(Tab, &'static str); 4] {
    [
        (Tab::Details, t!("Details")),
        (Tab::Settings, t!("Account settings")),
        (Tab::Members, t!("Members")),
        (Tab::Projects, t!("Projects")),
    ]
}

pub fn page(work: Work, key: Slug) -> AnyView {
    let page = TeamPage::new(work, &key);
    let opened = key.clone();
    let tab = Derived::holding(Tab::Details, move || match navigation::route() {
        Route::Team(slug, tab) if slug == opened => Some(tab),
        _ => None,
    });
    let fallback = key.clone();
    let name =
        Derived::new(move || page.row.get().map_or_else(|| fallback.as_str().into(), |row| String::from(row.title())));
    watch(move || {
        let label = tabs().into_iter().find(|(other, _)| *other == tab.get()).map_or(t!("Edit"), |(_, label)| label);
        set_title(&if tab.get() == Tab::Details { name.get() } else { format!("{label} · {}", name.get()) });
    });

    let is_editing = move || tab.get() == Tab::Edit;
    let is_missing = move || matches!(page.reader.load.get(), Load::Failed(error) if error.is_denial());
    let title =
        block("title", vec![heading(live::text(move || name.get())), live::keyed(move || page.row.get(), marks)]);
    let content = vec![
        Button::new(t!("Back to list")).icon(Icon::Back).class("back").link(work.list_href()),
        block("page-header", vec![title, live::when(move || !is_editing() && !is_missing(), move || actions(page))]),
        live::when(move || !is_editing() && !is_missing(), move || tab_links(&key, tab)),
        notice::load_problem(page.reader.load.into(), Handler::new(move |()| page.reader.retry())),
        live::when(move || !is_missing(), move || live::keyed(move || tab.get(), move |tab| tab_content(page, tab))),
    ];
    block("page", content)
}

fn tab_content(page: TeamPage, tab: Tab) -> AnyView {
    // The control that led here is gone when editing starts or ends.
    watch(|| dom::focus_if_lost("main h1"));
    match tab {
        Tab::Details => details::tab(page),
        Tab::Settings => settings::tab(page),
        Tab::Members => listings::members(page),
        Tab::Projects => listings::projects(page),
        Tab::Edit => vec![page.placeholder(), live::when(move || page.team.read().is_some(), move || form::edit(page))]
            .into_any(),
    }
}

fn marks(row: Option<SharedRow>) -> AnyView {
    let Some(row) = row else { return live::nothing() };
    let mut marks = vec![inline("mono muted", row.slug.as_str())];
    marks.extend((row.status != State::NotStated).then(|| badge::state(&row.status)));
    marks.extend(row.is_mine.then(|| badge(Tone::Accent, t!("Own team"))));
    block("marks", marks)
}

fn actions(page: TeamPage) -> AnyView {
    let work = page.work;
    let is_disabled = move || page.row.get().is_some_and(|row| row.status == State::Disabled);
    let propose = move |action: Action| work.bulk.propose(action, page.row.get().into_iter().collect());
    let has_draft = move || page.row.get().is_some_and(|row| !work.drafts.editor(row.id.as_str()).draft().is_empty());
    let buttons = move || {
        let edit = page.row.get().map(|row| Route::Team(row.slug.clone(), Tab::Edit).href()).unwrap_or_default();
        let buttons = vec![
            live::when(has_draft, || badge(Tone::Warning, t!("Unsaved input"))),
            Button::only_icon(Icon::Refresh, t!("Refresh")).on_click(move || page.reader.retry()),
            Button::changing(move || if is_disabled() { t!("Enable…") } else { t!("Disable…") }.into())
                .on_click(move || propose(if is_disabled() { Action::Enable } else { Action::Disable })),
            Button::new(t!("Delete")).class("button danger-text").on_click(move || propose(Action::Delete)),
            Button::new(t!("Edit")).primary().link(edit),
        ];
        block("actions", buttons)
    };
    live::when(move || page.row.read().is_some(), buttons)
}

fn tab_links(key: &Slug, current: Derived<Tab>) -> AnyView {
    let link = |(tab, label): (Tab, &'static str)| {
        markup! { <a href=Route::Team(key.clone(), tab).href() aria-current=move || (current.get() == tab).then_some("page")>{label}</a> }
    };
    markup! { <nav class="tabs" aria-label=t!("Team")>{Vec::from(tabs().map(link))}</nav> }
}
