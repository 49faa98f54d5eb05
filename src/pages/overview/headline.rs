//! The counts that filter the overview, and the chart of coming expiries.

use leptos::prelude::*;

use super::model::OverviewModel;
use crate::{
    browser::{calendar, locale},
    domain::{
        date::Date,
        overview::{
            findings::{Concern, Finding},
            summary::{CHART_MONTHS, FindingCount},
            view::OverviewView,
        },
    },
    text,
    ui::content::{Keyed, Text, Tone},
};

#[component]
pub(super) fn Headline(page: OverviewModel) -> impl IntoView {
    let tile = |finding: Finding| view! { <CountTile page finding /> };
    let basis = Memo::new(move |_| page.results.read().summary.count(Finding::Concern(Concern::Expiring)));
    let expiries =
        move || is_known(page, basis.get()).then(|| (page.results.read().summary.expiries, calendar::today()));
    view! {
        <div class="headline">
            <div class="counts">{Finding::all().map(tile).collect_view()}</div>
            <section class="card">
                <h2>{t!("Expiries by month")} " " <Text text=move || coverage(basis.get()) /></h2>
                <Keyed on=expiries let:expiries>
                    {match expiries {
                        Some((expiries, today)) => view! { <Chart page expiries today /> }.into_any(),
                        None => view! { <p class="chart muted">{t!("Not read yet")}</p> }.into_any(),
                    }}
                </Keyed>
            </section>
        </div>
    }
}

/// Whether there is anything to count yet. A 0 would otherwise read as "all is well".
fn is_known(page: OverviewModel, count: FindingCount) -> bool {
    page.results.read().covered > 0 && (count.judged > 0 || count.unjudged == 0)
}

/// Says how many teams a count rests on, if those are not all.
fn coverage(count: FindingCount) -> String {
    if count.judged > 0 && count.unjudged > 0 {
        t!("of {n} read", n = text::count(count.judged))
    } else {
        String::new()
    }
}

#[component]
fn CountTile(page: OverviewModel, finding: Finding) -> impl IntoView {
    let count = Memo::new(move |_| page.results.read().summary.count(finding));
    let tone = move || match finding {
        _ if count.get().found == 0 => Tone::Neutral,
        Finding::Concern(Concern::OverQuota | Concern::Expired) => Tone::Bad,
        Finding::Concern(Concern::NearQuota | Concern::Expiring) | Finding::PublicWrite => Tone::Warning,
        Finding::Concern(Concern::Down | Concern::Unknown) => Tone::Neutral,
    };
    let toggle = move |view: &mut OverviewView| {
        view.finding = if view.finding == Some(finding) { None } else { Some(finding) };
        view.shows_undecided = false;
    };
    let figure = move || if is_known(page, count.get()) { text::count(count.get().found) } else { "–".into() };
    view! {
        <button
            type="button"
            class=move || tone().on("count-tile")
            aria-pressed=move || (page.view.read().finding == Some(finding)).to_string()
            on:click=move |_| page.change_view(toggle)
        >
            <span class="label">{finding.label()}</span>
            " "
            <span class="figures">
                <Text text=figure />
            </span>
            " "
            <Text text=move || coverage(count.get()) />
        </button>
    }
}

/// A bar for each month, which filters by that month.
#[component]
fn Chart(page: OverviewModel, expiries: [usize; CHART_MONTHS], today: Date) -> impl IntoView {
    let most = expiries.into_iter().max().unwrap_or(0).max(1);
    let bar = |(ahead, count): (u32, usize)| {
        let month = today.month_start(ahead);
        let name = format!("{}: {}", locale::month_and_year(month), tn!(count, "{n} team", "{n} teams"));
        let toggle = move |view: &mut OverviewView| {
            view.month = if view.month == Some(month) { None } else { Some(month) };
            view.shows_undecided = false;
        };
        view! {
            <button
                type="button"
                aria-label=name
                aria-pressed=move || (page.view.read().month == Some(month)).to_string()
                style=("--share", format!("calc({count} / {most})"))
                on:click=move |_| page.change_view(toggle)
            >
                <span class="month">{locale::month(month)}</span>
                {(count > 0).then(|| view! { <span>{text::count(count)}</span> })}
            </button>
        }
    };
    view! { <div class="chart">{(0..).zip(expiries).map(bar).collect_view()}</div> }
}
