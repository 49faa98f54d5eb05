//! The counts that filter the overview, and the chart of coming expiries.

use leptos::prelude::*;

use super::model::OverviewModel;
use crate::{
    browser::{calendar, locale},
    domain::overview::{
        findings::{Concern, Finding},
        summary::CHART_MONTHS,
        view::OverviewView,
    },
    text,
    ui::{
        content::{Keyed, Text, Tone},
        surfaces::Card,
    },
};

#[component]
pub(super) fn Headline(page: OverviewModel) -> impl IntoView {
    let tile = |finding: Finding| view! { <CountTile page finding /> };
    view! {
        <div class="headline">
            <div class="counts">{Finding::all().map(tile).collect_view()}</div>
            <Card title=t!("Expiries by month")>
                <Keyed on=move || (page.results.read().summary.expiries, calendar::today()) let((expiries, _today))>
                    <Chart expiries />
                </Keyed>
            </Card>
        </div>
    }
}

#[component]
fn CountTile(page: OverviewModel, finding: Finding) -> impl IntoView {
    let count = move || page.results.read().summary.count(finding);
    let tone = move || match finding {
        _ if count() == 0 => Tone::Neutral,
        Finding::Concern(Concern::OverQuota | Concern::Expired) => Tone::Bad,
        Finding::Concern(Concern::NearQuota | Concern::Expiring) | Finding::PublicWrite => Tone::Warning,
        Finding::Concern(Concern::Down | Concern::Unknown) => Tone::Neutral,
    };
    let toggle = move |view: &mut OverviewView| {
        view.finding = if view.finding == Some(finding) { None } else { Some(finding) };
        view.shows_undecided = false;
    };
    // Any other finding's unread teams are those of the count Unknown.
    let unread = move || match page.results.read().summary.unknown_public_write {
        teams @ 1.. if finding == Finding::PublicWrite => t!("{n} not read", n = text::count(teams)),
        _ => String::new(),
    };
    view! {
        <button
            type="button"
            class=move || tone().on("count-tile")
            aria-pressed=move || (page.view.read().finding == Some(finding)).to_string()
            on:click=move |_| page.change_view(toggle)
        >
            {finding.label()}
            " "
            <span class="figures">
                <Text text=move || text::count(count()) />
            </span>
            <Text text=unread />
        </button>
    }
}

/// A list of months and numbers to a screen reader, and bars to the eye.
#[component]
fn Chart(expiries: [usize; CHART_MONTHS]) -> impl IntoView {
    let (today, most) = (calendar::today(), expiries.into_iter().max().unwrap_or(0).max(1));
    let month = |(ahead, count): (u32, usize)| {
        view! {
            <div role="listitem" style=("--share", format!("calc({count} / {most})"))>
                <span class="month">{locale::month(today.month_start(ahead))}</span>
                <span class=if count == 0 { "visually-hidden" } else { "amount" }>{text::count(count)}</span>
            </div>
        }
    };
    view! {
        <div class="chart" role="list">
            {(0..).zip(expiries).map(month).collect_view()}
        </div>
    }
}
