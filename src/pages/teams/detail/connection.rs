//! The connection string, which enters the page only step by step and on request.

use leptos::prelude::*;

use super::copy::CopyButton;
use crate::{
    domain::team::Secret,
    ui::{
        content::{Text, UserText},
        controls::Button,
    },
};

#[component]
pub(super) fn ConnectionString(secret: Secret) -> impl IntoView {
    let is_revealed = RwSignal::new(false);
    view! {
        <div class="actions secret">
            <Button on_click=move || is_revealed.set(!is_revealed.get())>
                <Text text=move || if is_revealed.get() { t!("Hide") } else { t!("Reveal") } />
            </Button>
            <Show when=move || is_revealed.get()>
                <Revealed secret=secret.clone() />
            </Show>
        </div>
    }
}

#[component]
fn Revealed(secret: Secret) -> impl IntoView {
    let shows_password = RwSignal::new(false);
    let (whole, was_base64) = (secret.expose().to_owned(), secret.was_base64());
    let shown = move || if shows_password.get() { secret.expose().to_owned() } else { secret.masked() };
    view! {
        <Button on_click=move || shows_password.set(!shows_password.get())>
            <Text text=move || if shows_password.get() { t!("Mask password") } else { t!("Show password") } />
        </Button>
        <CopyButton name=t!("Copy connection string, with its password") text=whole />
        <div class="code">
            <UserText text=shown />
        </div>
        {(!was_base64)
            .then(|| view! { <p class="muted">{t!("This is not valid Base64, so it is shown as it came.")}</p> })}
    }
}
