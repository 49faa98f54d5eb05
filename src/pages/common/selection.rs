//! Ticking teams in a table, and acting on them.

use std::collections::HashSet;

use leptos::prelude::*;
use web_sys::MouseEvent;

use crate::{
    browser::{focus, location, scroll_memory},
    domain::{list::SharedRow, team::Id},
    state::{
        changes::dialog::BulkRequest, export::ExportRequest, teams::list_memory::ListMemory, workspace::use_workspace,
    },
    text,
    ui::{
        content::IconName,
        controls::{Button, ButtonVariant},
    },
};

/// Where a range starts, and the ticks that it is added to.
#[derive(Default)]
struct Anchor {
    from: Option<Id>,
    to: Option<Id>,
    before: HashSet<Id>,
}

#[derive(Clone, Copy)]
pub(crate) struct Selection {
    /// The table's teams, in its order.
    pub(crate) rows: Signal<Vec<SharedRow>>,
    ticked: RwSignal<HashSet<Id>>,
    anchor: StoredValue<Anchor>,
    /// The ticked teams that are in the table. Those that the filter hides are left out, so no action can reach a team
    /// that is out of sight.
    pub(crate) teams: Memo<Vec<SharedRow>>,
}

impl Selection {
    /// Starts a table's selection. Back restores the ticks, and a team's page steps through the rows as they were left.
    pub(crate) fn new(rows: Signal<Vec<SharedRow>>) -> Self {
        let page = untrack(location::route);
        let ListMemory { ticks: kept, last_rows, .. } = use_workspace().list;
        let returned_to = kept.get_value().filter(|(left, _)| *left == page && scroll_memory::is_return());
        let ticked = RwSignal::new(returned_to.map(|(_, ticked)| ticked).unwrap_or_default());
        on_cleanup(move || {
            kept.set_value(ticked.try_get_untracked().map(|ticked| (page, ticked)));
            last_rows.set_value(rows.try_get_untracked().unwrap_or_default());
        });
        let teams = Memo::new(move |_| match &*ticked.read() {
            ticked if ticked.is_empty() => Vec::new(),
            ticked => rows.read().iter().filter(|row| ticked.contains(&row.id)).cloned().collect(),
        });
        Self { rows, ticked, anchor: StoredValue::default(), teams }
    }

    fn set_all(self, is_on: bool) {
        self.anchor.set_value(Anchor::default());
        let ticked = if is_on { self.rows.read().iter().map(|row| row.id.clone()).collect() } else { HashSet::new() };
        self.ticked.set(ticked);
    }

    fn start_at(self, id: Id) {
        self.anchor.set_value(Anchor { from: Some(id), to: None, before: self.ticked.get_untracked() });
    }

    /// Sets all teams from the anchor to this one. A second range from the same anchor takes the place of the first.
    fn reach(self, id: Id, is_on: bool) {
        let rows = self.rows.read_untracked();
        let position = |id: &Id| rows.iter().position(|row| row.id == *id);
        let Some(to) = position(&id) else { return };
        let mut anchor = self.anchor.write_value();
        let from = anchor.from.as_ref().and_then(position).unwrap_or(to);
        let mut ticked = anchor.before.clone();
        for row in rows.get(from.min(to)..=from.max(to)).unwrap_or_default() {
            if is_on {
                ticked.insert(row.id.clone());
            } else {
                ticked.remove(&row.id);
            }
        }
        anchor.to = Some(id);
        self.ticked.set(ticked);
    }

    fn click(self, id: Id, is_on: bool, takes_range: bool) {
        if !takes_range || self.anchor.read_value().from.is_none() {
            self.start_at(id.clone());
        }
        self.reach(id, is_on);
    }

    /// Follows Shift with an arrow key from one row to another.
    pub(crate) fn extend(self, (from, to): (usize, usize)) {
        let id_at = |position: usize| self.rows.read_untracked().get(position).map(|row| row.id.clone());
        let (Some(from), Some(to)) = (id_at(from), id_at(to)) else { return };
        if self.anchor.read_value().to.as_ref() != Some(&from) {
            self.start_at(from);
        }
        self.reach(to, true);
    }

    /// `teams` in words, with how many of them are selected.
    pub(crate) fn counted(self, teams: String) -> String {
        match self.teams.read().len() {
            0 => teams,
            selected => format!("{teams} · {}", t!("{n} selected", n = text::count(selected))),
        }
    }
}

/// The header cell above the boxes.
#[component]
pub(crate) fn SelectAll(
    /// The table's selection.
    selection: Selection,
) -> impl IntoView {
    let selected = move || selection.teams.read().len();
    let is_all = move || selected() > 0 && selected() == selection.rows.read().len();
    let is_some = move || selected() > 0 && !is_all();
    view! {
        <th class="tick" scope="col">
            <input
                type="checkbox"
                aria-label=t!("Select all")
                prop:checked=is_all
                prop:indeterminate=is_some
                on:change=move |event| selection.set_all(event_target_checked(&event))
            />
        </th>
    }
}

/// The cell with a team's box.
#[component]
pub(crate) fn Tick(
    /// The table's selection.
    selection: Selection,
    /// The row's team.
    #[prop(into)]
    team: Signal<SharedRow>,
) -> impl IntoView {
    let click = move |event: MouseEvent| {
        selection.click(team.get().id.clone(), event_target_checked(&event), event.shift_key())
    };
    view! {
        <td class="tick">
            <input
                type="checkbox"
                aria-label=move || t!("Select {name}", name = text::plain(team.read().title()))
                prop:checked=move || selection.ticked.read().contains(&team.read().id)
                on:click=click
            />
        </td>
    }
}

/// What can be done with the selected teams, while there are any.
#[component]
pub(crate) fn SelectionActions(
    /// The table's selection.
    selection: Selection,
) -> impl IntoView {
    let (bulk_dialog, exporter) = (use_workspace().bulk_dialog, use_workspace().exporter);
    let propose =
        move |request: fn(Vec<SharedRow>) -> BulkRequest| move || bulk_dialog.open(request(selection.teams.get()));
    let clear = move || {
        focus::move_to("main .scroller");
        selection.set_all(false);
    };
    view! {
        <Show when=move || !selection.teams.read().is_empty()>
            <div class="selection" role="group" aria-label=t!("Selection")>
                <Button on_click=propose(BulkRequest::Edit)>{t!("Edit…")}</Button>
                <Button on_click=propose(BulkRequest::Enable)>{t!("Enable…")}</Button>
                <Button on_click=propose(BulkRequest::Disable)>{t!("Disable…")}</Button>
                <Button
                    disabled=move || exporter.is_busy()
                    on_click=move || exporter.start(ExportRequest::Addresses(selection.teams.get()))
                >
                    {t!("Copy addresses")}
                </Button>
                <Button variant=ButtonVariant::DangerText on_click=propose(BulkRequest::Delete)>
                    {t!("Delete…")}
                </Button>
                <Button variant=ButtonVariant::Square icon=IconName::Close name=t!("Clear selection") on_click=clear />
            </div>
        </Show>
    }
}
