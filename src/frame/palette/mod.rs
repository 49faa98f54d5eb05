//! The command palette: any team or action, a few keys away. People type into it without looking, so its field is
//! part of the first view and takes their keys while the results are still on their way.

mod entries;
pub(crate) mod results;

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::shell::{Overlay, use_shell};
use crate::{browser::events, ui::surfaces::Dialog};

#[derive(Clone, Copy)]
enum PaletteKey {
    Down,
    Up,
    Enter,
}

/// What the field and the results share.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct PaletteInput {
    typed: RwSignal<String>,
    /// The keys since the text last changed, until the results have acted on them.
    pressed: RwSignal<Vec<PaletteKey>>,
    /// The id of the result that Enter would choose.
    active_option: RwSignal<Option<String>>,
}

/// A search field over teams and actions.
#[component]
pub(crate) fn Palette(
    /// Draws `PaletteResults`, once its module has arrived.
    later: fn(PaletteInput) -> AnyView,
) -> impl IntoView {
    let (overlay, input) = (use_shell().overlay, PaletteInput::default());
    let on_key = move |event: KeyboardEvent| {
        let key = match events::key(&event).as_str() {
            "ArrowDown" => PaletteKey::Down,
            "ArrowUp" => PaletteKey::Up,
            "Enter" => PaletteKey::Enter,
            _ => return,
        };
        input.pressed.write().push(key);
        event.prevent_default();
    };
    let close = move || {
        if overlay.get_untracked() == Overlay::Palette {
            overlay.set(Overlay::None);
        }
    };
    view! {
        <Dialog id="palette" title=t!("Jump to…") on_close=close>
            <input
                type="text"
                role="combobox"
                autocomplete="off"
                spellcheck="false"
                aria-label=t!("Name, slug, id, address or action")
                placeholder=t!("Name, slug, id, address or action")
                aria-expanded=move || if input.active_option.read().is_some() { "true" } else { "false" }
                aria-controls="commands"
                aria-activedescendant=move || input.active_option.get()
                on:input=move |event| {
                    input.typed.set(event_target_value(&event));
                    input.pressed.set(Vec::new());
                }
                on:keydown=on_key
            />
            {later(input)}
        </Dialog>
    }
}
