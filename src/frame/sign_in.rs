use futures::FutureExt;
use leptos::{prelude::*, task::spawn_local};

use super::shell::{Shell, use_shell};
use crate::{
    auth::account::Account,
    state::workspace::use_workspace,
    text::isolate,
    ui::{
        content::{Message, Text, Tone},
        controls::{BoundInput, Button, ButtonVariant, Form, FormField, Hint, TokenInput},
        surfaces::{Page, PageWidth},
    },
};

/// Stands in for any page until the user has signed in, so that its address is kept. It also takes the provider's answer.
#[component]
pub(crate) fn SignIn() -> impl IntoView {
    let workspace = use_workspace();
    let environment = workspace.environment();
    if let Some(returning) = workspace.account.return_from_provider() {
        use_shell().sign_in(returning.boxed_local());
    }
    let expiry = if workspace.account.has_expired() {
        t!("Your sign-in has expired. Sign in again to carry on where you were; your input is kept.")
    } else {
        ""
    };
    view! {
        <Page title=t!("Sign in") width=PageWidth::Narrow>
            <p class="muted">
                <Text text=t!("Manage the Bimplus teams of {environment}.", environment = isolate(&environment.name)) />
            </p>
            <Message tone=Tone::Warning text=expiry />
            <SignInWays token=RwSignal::new(String::new()) />
        </Page>
    }
}

/// Each way to sign in that the environment offers.
#[component]
pub(crate) fn SignInWays(
    /// What is typed into the field for a token.
    token: RwSignal<String>,
) -> impl IntoView {
    let environment = use_workspace().environment();
    let typed = Typed {
        shell: use_shell(),
        account: use_workspace().account,
        email: RwSignal::default(),
        password: RwSignal::default(),
        token,
    };
    view! {
        <Message tone=Tone::Bad text=use_shell().sign_in_error takes_focus=true />
        <div class="card ways">
            {environment.oidc.is_some().then(WithProvider)}
            {environment.application_id.is_some().then(|| view! { <WithPassword typed /> })} <WithToken typed />
        </div>
    }
}

/// What is typed into the two forms. Either button takes the other form's input if its own is empty.
#[derive(Clone, Copy)]
struct Typed {
    shell: Shell,
    account: Account,
    email: RwSignal<String>,
    password: RwSignal<String>,
    token: RwSignal<String>,
}

impl Typed {
    fn has_login(self) -> bool {
        !self.email.read().trim().is_empty() || !self.password.read().is_empty()
    }

    fn has_token(self) -> bool {
        !self.token.read().trim().is_empty()
    }

    fn sign_in_with_password(self) {
        let (email, password) = (self.email.get(), self.password.get());
        self.shell.sign_in(async move { self.account.sign_in_with_password(&email, &password).await }.boxed_local());
    }

    fn sign_in_with_token(self) {
        let pasted = self.token.get();
        self.shell.sign_in(async move { self.account.sign_in_with_token(&pasted).await }.boxed_local());
    }
}

#[component]
fn WithProvider() -> impl IntoView {
    let (shell, account) = (use_shell(), use_workspace().account);
    let go = move || {
        spawn_local(async move { shell.sign_in_error.set(account.go_to_provider().await.err().unwrap_or_default()) })
    };
    view! {
        <div class="stack">
            <Button variant=ButtonVariant::Primary disabled=shell.is_signing_in on_click=go>
                {t!("Continue with single sign-on")}
            </Button>
        </div>
    }
}

#[component]
fn WithPassword(typed: Typed) -> impl IntoView {
    let Typed { shell, email, password, .. } = typed;
    let submit = move || {
        if typed.has_token() && !typed.has_login() { typed.sign_in_with_token() } else { typed.sign_in_with_password() }
    };
    view! {
        <Form on_submit=submit>
            <FormField id="email" label=t!("E-mail")>
                <BoundInput autocomplete="username" text=email />
            </FormField>
            <FormField id="password" label=t!("Password")>
                <BoundInput kind="password" autocomplete="current-password" text=password />
            </FormField>
            <Button disabled=shell.is_signing_in>{t!("Continue with e-mail")}</Button>
        </Form>
    }
}

#[component]
fn WithToken(typed: Typed) -> impl IntoView {
    let (Typed { shell, token, .. }, environment) = (typed, use_workspace().environment());
    let submit = move || {
        if typed.has_login() && !typed.has_token() { typed.sign_in_with_password() } else { typed.sign_in_with_token() }
    };
    let hint = t!(
        "It stays in this console’s open tabs and goes only to the API at {address}.",
        address = isolate(&environment.api_base)
    );
    let variant = if environment.oidc.is_none() { ButtonVariant::Primary } else { ButtonVariant::Plain };
    view! {
        <Form on_submit=submit>
            <FormField id="token" label=t!("Access token")>
                <TokenInput text=token />
                <Hint slot>
                    <p>
                        <Text text=hint />
                    </p>
                </Hint>
            </FormField>
            <Button variant disabled=shell.is_signing_in>
                {t!("Sign in")}
            </Button>
        </Form>
    }
}
