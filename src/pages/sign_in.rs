use futures::FutureExt;

use super::shell::Shell;
use crate::{
    browser::task::spawn,
    prelude::*,
    ui::{
        button::Button,
        field::{Control, form},
        layout::{block, page_header, paragraph},
        live, notice,
    },
};

pub fn page(shell: Shell) -> AnyView {
    let work = shell.work();
    let environment = work.environment();
    let mut ways = Vec::new();
    ways.extend(environment.oidc.is_some().then(|| with_provider(shell)));
    ways.extend(environment.application_id.is_some().then(|| with_password(shell)));
    ways.push(with_token(shell));

    let expiry = match work.account.has_expired() {
        true => notice::warning(
            t!("Your sign-in has expired. Sign in again to carry on where you were; your input is kept."),
            Vec::new(),
        ),
        false => live::nothing(),
    };
    let content = vec![
        page_header(t!("Sign in"), Vec::new()),
        paragraph("muted", &t!("Manage the Bimplus teams of {environment}.", environment = environment.name)),
        expiry,
        notice::error_while(move || shell.sign_in_error.get()),
        block("card ways", ways),
    ];
    block("page narrow", content)
}

fn button(shell: Shell, label: &str) -> Button {
    Button::new(label).disabled_while(move || shell.is_signing_in.get())
}

fn with_provider(shell: Shell) -> AnyView {
    let account = shell.work().account;
    let go =
        move || spawn(async move { shell.sign_in_error.set(account.go_to_provider().await.err().unwrap_or_default()) });
    block("stack", vec![button(shell, t!("Continue with single sign-on")).primary().on_click(go)])
}

fn with_password(shell: Shell) -> AnyView {
    let account = shell.work().account;
    let (email, password) = (Var::new(String::new()), Var::new(String::new()));
    let fields = vec![
        Control::new("email", t!("E-mail")).bound("text", "username", email),
        Control::new("password", t!("Password")).bound("password", "current-password", password),
        button(shell, t!("Continue with e-mail")).submit(),
    ];
    form("stack", fields, move || {
        let (email, password) = (email.get(), password.get());
        shell.sign_in(async move { account.sign_in_with_password(&email, &password).await }.boxed_local());
    })
}

fn with_token(shell: Shell) -> AnyView {
    let work = shell.work();
    let token = Var::new(String::new());
    let hint = paragraph(
        "",
        &t!("It stays in this tab and goes only to the API at {address}.", address = work.environment().api_base),
    );
    let submit = button(shell, t!("Sign in"));
    let fields = vec![
        Control::new("token", t!("Access token")).hint(hint).bound("password", "off", token),
        if work.environment().oidc.is_none() { submit.primary() } else { submit }.submit(),
    ];
    form("stack", fields, move || {
        let pasted = token.get();
        shell.sign_in(async move { work.account.sign_in_with_token(&pasted).await }.boxed_local());
    })
}
