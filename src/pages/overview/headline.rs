//! The counts that filter the overview, and the chart of coming expiries.

use leptos::prelude::*;

use super::model::OverviewModel;
use crate::{
    browser::{calendar, locale},
    domain::overview::{CHART_MONTHS, Concern, OverviewQuery},
    text,
    ui::{
        content::{Keyed, Text, Tone},
        surfaces::Card,
    },
};

#[component]
pub(super) fn Headline(page: OverviewModel) -> impl IntoView {
    let tile = |(position, concern): (usize, Concern)| view! { <CountTile page position concern /> };
    view! {
        <div class="headline">
            <div class="counts">{Concern::ALL.into_iter().enumerate().map(tile).collect_view()}</div>
            <Card title=t!("Expiries by month")>
                <Keyed on=move || (page.overview.read().expiries, calendar::today()) let((expiries, _today))>
                    <Chart expiries />
                </Keyed>
            </Card>
        </div>
    }
}

#[component]
fn CountTile(page: OverviewModel, position: usize, concern: Concern) -> impl IntoView {
    let count = move || page.overview.read().counts.get(position).copied().unwrap_or(0);
    let tone = move || match concern {
        _ if count() == 0 => Tone::Neutral,
        Concern::OverQuota | Concern::Expired => Tone::Bad,
        Concern::NearQuota | Concern::Expiring => Tone::Warning,
        Concern::Down | Concern::Unknown => Tone::Neutral,
    };
    let toggle =
        move |query: &mut OverviewQuery| query.concern = Some(concern).filter(|_| query.concern != Some(concern));
    view! {
        <button
            type="button"
            class=move || tone().on("count-tile")
            aria-pressed=move || (page.query.read().concern == Some(concern)).to_string()
            on:click=move |_| page.change_query(toggle)
        >
            {concern.label()}
            " "
            <span class="figures">
                <Text text=move || text::count(count()) />
            </span>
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
