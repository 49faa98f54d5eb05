//! First contact with a server: what it does, and what to set for it.

mod writes;

use leptos::prelude::*;

use self::writes::{Leftovers, WriteChecks};
use crate::{
    browser::{calendar, download},
    domain::{
        check::{CheckFinding, Rating, outcome},
        routes::Route,
        token::Token,
    },
    frame::sign_in::SignInWays,
    state::{
        check::checker::Checker,
        notices,
        workspace::{Workspace, use_workspace},
    },
    text::isolate,
    ui::{
        content::{Badge, IconName, Keyed, Message, Status, Text, Tone, UserText},
        controls::{Button, ButtonVariant},
        surfaces::{Card, Page},
    },
};

/// The page at `/check`. It works signed out too, since a failing sign-in is what it may have to explain.
#[component]
pub(crate) fn CheckPage() -> impl IntoView {
    let Workspace { client, account, .. } = use_workspace();
    let (checker, typed) = (use_workspace().checker(), RwSignal::new(String::new()));
    checker.load_leftovers();
    notices::dismiss_leading_to(&Route::Check.href());
    let findings = move || checker.has_read.get().then(|| checker.evidence.read().read_findings(client.environment()));
    let intro = t!(
        "Tries how the server at {address} behaves, and says what to set for it.",
        address = isolate(&client.environment().api_base)
    );
    view! {
        <Page title=t!("Server check")>
            <p class="muted">
                <Text text=intro />
            </p>
            <Show when=move || !account.is_signed_in()>
                <Message text=t!(
                    "Without a token, only reachability is checked. If signing in fails, leave the token in its field and run the checks."
                ) />
                <SignInWays token=typed />
            </Show>
            <Leftovers checker />
            <Card title=t!("Read-only checks")>
                <p class="muted">{t!("About fifteen requests, none of them a write.")}</p>
                <div class="actions">
                    <Button
                        variant=ButtonVariant::Primary
                        disabled=checker.is_running
                        on_click=move || checker.run_reads(Token::parse(&typed.read()))
                    >
                        {t!("Run read-only checks")}
                    </Button>
                    <Status class="muted" text=move || if checker.is_running.get() { t!("Checking…") } else { "" } />
                </div>
                <Keyed on=findings let:findings>
                    {findings.map(|findings| view! { <CheckFindings findings /> })}
                </Keyed>
            </Card>
            <Card title=t!("Write checks")>
                <WriteChecks checker />
                <Keyed
                    on=move || checker.has_written.get().then(|| checker.evidence.read().writes.findings())
                    let:findings
                >
                    {findings.map(|findings| view! { <CheckFindings findings /> })}
                </Keyed>
            </Card>
            <Show when=move || checker.has_read.get() || checker.has_written.get()>
                <Advice checker />
            </Show>
        </Page>
    }
}

#[component]
fn CheckFindings(findings: Vec<CheckFinding>) -> impl IntoView {
    let item = |CheckFinding { topic, rating, seen, meaning, setting }| {
        let tone = match rating {
            Rating::Fine => Tone::Good,
            Rating::Attention => Tone::Warning,
            Rating::Unknown => Tone::Neutral,
        };
        view! {
            <li>
                <div>
                    <h3>{topic}</h3>
                    <Badge tone word=rating.label() />
                </div>
                <div>
                    <p>{seen}</p>
                    <p class="muted">{meaning}</p>
                    {(!setting.is_empty())
                        .then(|| {
                            view! {
                                <p>
                                    <span class="strong">{t!("To set")} ": "</span>
                                    {setting}
                                </p>
                            }
                        })}
                </div>
            </li>
        }
    };
    view! { <ul class="findings">{findings.into_iter().map(item).collect_view()}</ul> }
}

#[component]
fn Advice(checker: Checker) -> impl IntoView {
    let client = use_workspace().client;
    let download = move || {
        let report = outcome::report(&checker.evidence.read(), client.environment(), calendar::today());
        if let Err(reason) = download::part("text/markdown;charset=utf-8", &report)
            .and_then(|file| download::offer("server-check", "md", &file))
        {
            notices::problem(reason, None);
        }
    };
    view! {
        <Card title=t!("The entry for config.json")>
            <p class="muted">
                {t!(
                    "What is unknown stays as it is configured. The report holds no token, connection string or customer’s data."
                )}
            </p>
            <pre class="code">
                <UserText text=move || outcome::config_entry(&checker.evidence.read(), client.environment()) />
            </pre>
            <div class="actions">
                <Button icon=IconName::Download disabled=checker.is_running on_click=download>
                    {t!("Download report")}
                </Button>
            </div>
        </Card>
    }
}
