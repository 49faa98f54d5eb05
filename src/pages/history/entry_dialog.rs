//! One entry of the history, team by team.

use leptos::prelude::*;

use super::values::{Values, notes_of};
use crate::{
    browser::locale,
    frame::changes::continuing::RestSummary,
    state::workspace::use_workspace,
    text::{self, isolate},
    ui::{
        content::{Message, Reason, StepBadge, TeamName, Text},
        controls::{Checkbox, FormField, LabelPlace},
        grid::{Header, Headers, Table},
        surfaces::Dialog,
    },
    writing::{
        history::search::ShownEntry,
        record::{Lost, Outcome, WriteRecord},
    },
};

#[component]
pub(super) fn EntryDialog(shown: ShownEntry, #[prop(into)] on_close: Callback<()>) -> impl IntoView {
    let entry = shown.part.clone();
    let title = format!("{} · {}", entry.action.kind.label(), locale::moment(entry.time_ms()));
    let is_running = use_workspace().open_jobs().running.read_untracked().contains(&entry.action.entry);
    let unfinished = (entry.can_be_continued() && !is_running && !shown.is_narrowed()).then(|| entry.clone());
    let mut remarks = vec![entry.limit_of_undo().unwrap_or_default().to_owned()];
    if shown.is_narrowed() {
        let (part, whole) = (text::count(entry.records.len()), text::count(shown.whole.tally().total));
        remarks.push(t!("This shows {part} of the entry’s {whole} teams.", part = part, whole = whole));
    }
    let (notes, has_problems) = (notes_of(&entry, usize::MAX), entry.records.len() > 1 && !entry.is_as_asked());
    let (entry, only_problems) = (StoredValue::new(entry), RwSignal::new(false));
    let items = Memo::new(move |_| -> Vec<usize> {
        let is_shown = |record: &&WriteRecord| !only_problems.get() || record.outcome() > Outcome::Done;
        entry.read_value().records.iter().filter(is_shown).map(|record| record.item).collect()
    });
    view! {
        <Dialog id="entry" title on_close>
            {unfinished.map(|earlier| view! { <RestSummary earlier on_discarded=on_close /> })}
            <Message text=remarks.join(" ").trim().to_owned() />
            {notes}
            <Show when=move || has_problems>
                <FormField id="problems" label=t!("Only problems") place=LabelPlace::Beside>
                    <Checkbox checked=only_problems on_change=move |is_on: bool| only_problems.set(is_on) />
                </FormField>
            </Show>
            <Table
                label=t!("Teams affected")
                count=move || items.read().len()
                item_at=move |position| entry.read_value().record(*items.read().get(position)?).cloned()
                key=|record| record.item.to_string()
                wrapping=true
                let:record
            >
                <Headers slot>
                    <Header width="name" label=t!("Team") />
                    <Header width="wide" label=t!("Before and after") />
                    <Header width="medium" label=t!("Result") />
                </Headers>
                <td class="team">
                    <TeamName name=record.read().team_name().to_owned() slug=record.read().slug().to_owned() />
                </td>
                <td>
                    <Values values=record.read().values() record=record.get() />
                    {record.get().lost().cloned().map(|lost| view! { <WhatWasLost lost /> })}
                </td>
                <td>
                    <StepBadge step=record.read().outcome().step(String::new()) />
                    <Reason text=record.read().reason() />
                </td>
            </Table>
        </Dialog>
    }
}

#[component]
fn WhatWasLost(lost: Lost) -> impl IntoView {
    let address = lost.owner_address.as_deref().map(isolate).unwrap_or_default();
    let facts = [(t!("Owner’s address"), address), (t!("Lost"), lost.words())];
    let line = |(term, text): (&'static str, String)| {
        view! {
            <span class="value">
                <span class="muted">{term} " "</span>
                <Text text />
            </span>
        }
    };
    facts.into_iter().filter(|(_, text)| !text.is_empty()).map(line).collect_view()
}
