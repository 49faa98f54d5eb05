//! What is wrong with the team, and the same as text for a ticket.

use leptos::prelude::*;

use super::{background::Background, copy, model::TeamModel};
use crate::{
    browser::{calendar, locale, location},
    domain::{
        diagnosis::{
            sentences::{Evidence, Sentence, Severity},
            summary::{self, Circumstances},
        },
        routes::Route,
    },
    state::workspace::use_workspace,
    ui::{
        content::{Badge, IconName, Keyed, Text, Tone},
        controls::Button,
    },
};

/// What `judge` makes of the team. `None` until the team and its settings have been read.
fn with_evidence<T>(page: TeamModel, background: Background, judge: impl FnOnce(&Evidence) -> T) -> Option<T> {
    let ((read, _), (standing, settings)) = (page.latest.get()?, background.standing.get()?);
    Some(judge(&Evidence {
        team: read.team(),
        standing: &standing,
        settings: &settings,
        is_unit_assumed: read.scale.is_assumed(),
        today: calendar::today(),
        write_date: locale::date,
    }))
}

#[component]
pub(super) fn Findings(page: TeamModel, background: Background) -> impl IntoView {
    let environment = use_workspace().environment();
    let summary = move || {
        let (read, read_at) = page.latest.get()?;
        let row = &read.team().row;
        let owner = background.owner.get()?;
        let circumstances = Circumstances {
            owner: row.owner.as_ref().map_or(owner.clone(), |id| format!("{owner} [{}]", id.as_str())),
            last_activity: background.last_activity.get()?,
            environment: environment.name.clone(),
            read_at: locale::moment(read_at),
            link: location::absolute(&Route::team(&row.slug).href()),
        };
        with_evidence(page, background, |evidence| summary::summary(evidence, circumstances))
    };
    let copy_summary = move || {
        if let Some(text) = summary() {
            copy::copy(text);
        }
    };
    let content = move |findings: Option<Vec<Sentence>>| match findings {
        Some(findings) => {
            view! { <ul>{findings.into_iter().map(|sentence| view! { <FindingLine sentence /> }).collect_view()}</ul> }
                .into_any()
        }
        None => view! { <p class="muted">{t!("Looking the team over…")}</p> }.into_any(),
    };
    view! {
        <Show when=move || page.is_loading() || page.latest.read().is_some()>
            <section class="card diagnosis" aria-label=t!("Findings")>
                <Keyed on=move || with_evidence(page, background, |evidence| evidence.findings()) children=content />
                <Button icon=IconName::Copy disabled=move || summary().is_none() on_click=copy_summary>
                    {t!("Copy summary")}
                </Button>
            </section>
        </Show>
    }
}

#[component]
fn FindingLine(sentence: Sentence) -> impl IntoView {
    let (severity, text) = sentence;
    let tone = match severity {
        Severity::Problem => Tone::Bad,
        Severity::Warning => Tone::Warning,
        Severity::Fine => Tone::Good,
        Severity::Unknown => Tone::Neutral,
    };
    view! {
        <li>
            <Badge tone word=severity.label() />
            " "
            <Text text />
        </li>
    }
}
