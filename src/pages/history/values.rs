//! What was written, and why.

use leptos::prelude::*;

use crate::{
    state::workspace::use_workspace,
    text,
    ui::content::{Badge, BeforeAndAfter, UserText, job},
    writing::{
        history::entry::HistoryEntry,
        record::{RecordedValue, WriteRecord},
    },
};

/// With `record`, a field that has fared otherwise than the whole says so.
#[component]
pub(super) fn Values(values: Vec<RecordedValue>, #[prop(optional)] record: Option<WriteRecord>) -> impl IntoView {
    let unit = use_workspace().environment().storage_unit;
    let value = |written: &RecordedValue| {
        let (before, after) = written.words();
        let (before, after) = if after.is_some() { (before, after) } else { (None, before) };
        let own_step = record.as_ref().and_then(|record| {
            let (outcome, reason) = record.result_of(written.field);
            (outcome != record.outcome()).then(|| outcome.step(reason))
        });
        view! {
            <span class="value">
                <span class="muted">{written.field.label_with(unit)} " "</span>
                <BeforeAndAfter before after=after.unwrap_or_default() />
                {own_step
                    .map(|step| {
                        view! {
                            " "
                            <Badge tone=job::tone_of(&step) word=step.label() />
                        }
                    })}
            </span>
        }
    };
    values.iter().map(value).collect_view()
}

/// An entry's notes, each on a line of its own.
pub(super) fn notes_of(entry: &HistoryEntry, most_letters: usize) -> impl IntoView + use<> {
    let line = |note: String| {
        view! {
            <span class="value note">
                <span class="muted">{t!("Note")} " "</span>
                <UserText text=note />
            </span>
        }
    };
    entry.notes().into_iter().map(|note| line(text::shortened(note.as_str(), most_letters))).collect_view()
}
