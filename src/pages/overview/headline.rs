//! The counts that filter the overview, and the chart of coming expiries.

use super::OverviewPage;
use crate::{
    browser::{clock, locale},
    domain::overview::{CHART_MONTHS, Concern},
    prelude::*,
    text,
    ui::{
        layout::{block, card, inline},
        live,
    },
};

pub fn view(page: OverviewPage) -> AnyView {
    let counts =
        Concern::ALL.into_iter().enumerate().map(|(position, concern)| count(page, position, concern)).collect();
    let chart = live::keyed(move || page.overview.read().expiries, chart);
    block("headline", vec![block("counts", counts), card(t!("Expiries by month"), vec![chart])])
}

fn count(page: OverviewPage, position: usize, concern: Concern) -> AnyView {
    let count = move || page.overview.read().counts.get(position).copied().unwrap_or(0);
    let is_chosen = move || page.query.read().concern == Some(concern);
    let class = move || match concern {
        _ if count() == 0 => "count-tile",
        Concern::OverQuota | Concern::Expired => "count-tile bad",
        Concern::NearQuota | Concern::Expiring => "count-tile warning",
        Concern::Down | Concern::Unknown => "count-tile",
    };
    let toggle =
        move |_| page.change_query(&|query| query.concern = Some(concern).filter(|_| query.concern != Some(concern)));
    markup! {
        <button type="button" class=class aria-pressed=move || Some(if is_chosen() { "true" } else { "false" }) on:click=toggle>
            {concern.label()}
            " "
            <span class="figures">{live::text(move || text::count(count()))}</span>
        </button>
    }
}

/// A list of months and numbers to a screen reader, and bars to the eye.
fn chart(expiries: [usize; CHART_MONTHS]) -> AnyView {
    let (today, most) = (clock::today(), expiries.into_iter().max().unwrap_or(0).max(1));
    let month = |(ahead, count): (u32, usize)| {
        let share = format!("calc({count} / {most})");
        let labels = vec![
            inline("month", &locale::month(today.month_start(ahead))),
            inline(if count == 0 { "visually-hidden" } else { "amount" }, &text::count(count)),
        ];
        markup! { <div role="listitem" style=("--share", move || share.clone())>{labels}</div> }
    };
    markup! { <div class="chart" role="list">{(0..).zip(expiries).map(month).collect::<Vec<_>>()}</div> }
}
