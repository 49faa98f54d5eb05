use leptos::prelude::*;

use super::{
    shell::{Overlay, use_shell},
    shortcuts,
};
use crate::{
    state::preferences::Preferences,
    ui::{
        controls::{Checkbox, FormField, LabelPlace},
        surfaces::{Dialog, Fact},
    },
};

/// Lists the keys, and lets the user switch the single ones off.
#[component]
pub(crate) fn KeysDialog() -> impl IntoView {
    let overlay = use_shell().overlay;
    let keys = [
        (t!("Jump to a team or action"), shortcuts::palette_key()),
        (t!("Search the list"), "/"),
        (t!("Show these keys"), "?"),
        (t!("Next team"), "j"),
        (t!("Previous team"), "k"),
        (t!("Move between rows"), t!("↑ ↓ Page Up Page Down Home End")),
        (t!("Select a range of rows"), t!("Shift with a click or those keys")),
        (t!("Close a dialog or menu"), "Esc"),
    ];
    let switch = |is_on: bool| Preferences::change(&|preferences| preferences.single_key_shortcuts = is_on);
    view! {
        <Dialog id="keys" title=t!("Keyboard shortcuts") on_close=move || overlay.set(Overlay::None)>
            <dl class="facts">
                {keys
                    .into_iter()
                    .map(|(term, keys)| {
                        view! {
                            <Fact term>
                                <kbd>{keys}</kbd>
                            </Fact>
                        }
                    })
                    .collect_view()}
            </dl>
            <FormField id="single-keys" label=t!("Use the single keys") place=LabelPlace::Beside>
                <Checkbox checked=|| Preferences::current().single_key_shortcuts on_change=switch />
            </FormField>
        </Dialog>
    }
}
