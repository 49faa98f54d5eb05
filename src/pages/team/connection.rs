//! The connection string, which enters the page only step by step and on request.

use super::details::copy_button;
use crate::{
    domain::secret::Secret,
    prelude::*,
    ui::{
        button::Button,
        layout::{block, paragraph},
        live,
    },
};

pub fn revealer(secret: Secret) -> AnyView {
    let (is_revealed, shows_password) = (Var::new(false), Var::new(false));
    let toggle = Button::changing(move || if is_revealed.get() { t!("Hide") } else { t!("Reveal") }.into()).on_click(
        move || {
            is_revealed.set(!is_revealed.get());
            shows_password.set(false);
        },
    );
    let revealed = move || {
        let shown = secret.clone();
        let text = live::text(move || if shows_password.get() { shown.expose().into() } else { shown.masked() });
        let password = Button::changing(move || {
            if shows_password.get() { t!("Mask password") } else { t!("Show password") }.into()
        })
        .on_click(move || shows_password.set(!shows_password.get()));
        let mut content = vec![
            password,
            copy_button(t!("Copy connection string, with its password"), secret.expose()),
            block("code", vec![text]),
        ];
        content.extend(
            (!secret.was_base64())
                .then(|| paragraph("muted", t!("This is not valid Base64, so it is shown as it came."))),
        );
        content.into_any()
    };
    block("actions secret", vec![toggle, live::when(move || is_revealed.get(), revealed)])
}
