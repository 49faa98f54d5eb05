//! Deciding conflicts against the colleague's value, one by one or all at once.

use leptos::prelude::*;

use crate::{
    domain::changes::{ChangeSet, ChangeStatus, FieldChange},
    state::changes::change_run::ChangeRun,
    text::{self, isolate},
    ui::{
        content::{Message, Text, Tone},
        controls::Button,
    },
};

#[component]
pub(super) fn OverruleOne(run: ChangeRun, change: Signal<FieldChange>) -> impl IntoView {
    let name = move || {
        let FieldChange { team, field, .. } = change.get();
        text::plain(&t!("Overrule: {field} of {team}", field = field.label(), team = isolate(team.title())))
    };
    view! {
        <label class="overrule">
            <input
                type="checkbox"
                aria-label=name
                prop:checked=move || run.overruled.read().has(&change.read())
                on:change=move |event| run.overruled.write().set(&change.get(), event_target_checked(&event))
            />
            {t!("Overrule")}
        </label>
    }
}

#[component]
pub(super) fn OverruleAll(run: ChangeRun, set: Memo<ChangeSet>) -> impl IntoView {
    let contested = Memo::new(move |_| -> Vec<FieldChange> {
        set.read().changes.iter().filter(|change| change.is_contested()).cloned().collect()
    });
    let has_open_ones = move || contested.read().iter().any(|change| change.status != ChangeStatus::Due);
    let text = move || match contested.read().len() {
        fields @ 1.. if run.confirmed.read().is_none() => {
            tn!(
                fields,
                "Someone else has changed one of these fields too.",
                "Someone else has changed {n} of these fields too."
            )
        }
        _ => String::new(),
    };
    let decide = move || {
        let (is_overruled, changes) = (has_open_ones(), contested.get());
        run.overruled.update(|overruled| {
            for change in &changes {
                overruled.set(change, is_overruled);
            }
        });
    };
    view! {
        <Message tone=Tone::Warning text>
            <Button on_click=decide>
                <Text text=move || if has_open_ones() { t!("Overrule all") } else { t!("Keep all theirs") } />
            </Button>
        </Message>
    }
}
