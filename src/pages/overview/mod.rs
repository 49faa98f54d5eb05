//! All teams against their entitlements and usage.

mod headline;
mod rows;

use super::list;
use crate::{
    browser::{clock, files, locale, navigation, task::watch},
    domain::{
        index::SharedRow,
        overview::{AUTOMATIC_TEAMS, Overview, OverviewQuery, REQUESTS_PER_TEAM},
        query::{Filter, ListQuery, Sort},
        route::Route,
        spreadsheet::reports,
    },
    prelude::*,
    text,
    ui::{
        self,
        button::{Button, link},
        field::{Choices, Control},
        icon::Icon,
        layout::{block, page_header, status},
        live, notice,
    },
    work::{Work, job::Phase},
};

#[derive(Clone, Copy)]
struct OverviewPage {
    work: Work,
    query: Derived<OverviewQuery>,
    /// The teams covered, by name.
    teams: Derived<Vec<SharedRow>>,
    overview: Derived<Overview>,
}

fn matching(work: Work, query: &ListQuery) -> Vec<SharedRow> {
    let index = work.directory.listing(query.all_teams).index.read();
    index.search(&query.filter, &Sort::default(), &work.people.known.read_untracked()).rows
}

impl OverviewPage {
    fn new(work: Work) -> Self {
        let params = navigation::page_params();
        let query = Derived::new(move || OverviewQuery::from_params(&params.read()));
        let teams = Derived::new(move || matching(work, &query.read().list));
        let overview =
            Derived::new(move || Overview::new(work.survey.rows(&teams.read()), &query.read(), clock::today()));
        let page = Self { work, query, teams, overview };
        watch(move || work.directory.freshen(query.read().list.all_teams));
        watch(move || {
            // A stopped job stays stopped: only the user starts it again.
            let is_free = matches!(work.survey.job.phase.get(), Phase::Idle | Phase::Finished);
            if is_free && teams.read().len() <= AUTOMATIC_TEAMS && !page.unread().is_empty() {
                page.read();
            }
        });
        page
    }

    fn unread(self) -> Vec<SharedRow> {
        self.work.survey.unread(&self.teams.read())
    }

    fn read(self) {
        self.work.survey.read(untrack(|| self.unread()));
    }

    fn change_query(self, edit: &dyn Fn(&mut OverviewQuery)) {
        let mut query = self.query.get_untracked();
        edit(&mut query);
        navigation::replace_params(&query.to_params());
    }
}

pub fn page(work: Work) -> AnyView {
    let page = OverviewPage::new(work);
    let job = work.survey.job;
    let is_all = Derived::new(move || page.query.read().list.all_teams);
    let actions = vec![
        list::scope(work, is_all, Handler::new(move |all| page.change_query(&|query| query.list.all_teams = all))),
        Button::new(t!("Read again")).icon(Icon::Refresh).disabled_while(move || job.is_active()).on_click(move || {
            work.survey.clear();
            work.directory.refresh(is_all.get());
        }),
    ];
    let content = vec![
        page_header(t!("Overview"), actions),
        list::problems(work, is_all),
        live::when(move || !page.query.read().list.filter.is_empty(), move || limited(page)),
        cost(page),
        headline::view(page),
        block("sheet", vec![bar(page), rows::table(page), progress(page)]),
    ];
    block("page fill", content)
}

fn limited(page: OverviewPage) -> AnyView {
    let all = Button::new(t!("Cover every team"))
        .on_click(move || page.change_query(&|query| query.list.filter = Filter::default()));
    notice::info(t!("This overview is limited to the list’s filter."), vec![all])
}

/// States what reading will cost, and asks.
fn cost(page: OverviewPage) -> AnyView {
    let work = page.work;
    let job = work.survey.job;
    let asked_for = move || {
        let is_automatic = page.teams.read().len() <= AUTOMATIC_TEAMS && !matches!(job.phase.get(), Phase::Stopped(_));
        let unread = if job.is_active() || is_automatic { 0 } else { page.unread().len() };
        // Where the stopped job covers just these, its own Resume is the way on.
        if unread == job.tally().total - job.tally().settled() { 0 } else { unread }
    };
    live::keyed(asked_for, move |unread| {
        if unread == 0 {
            return live::nothing();
        }
        let allowance = work.client.allowance().get();
        let text = tn!(
            unread,
            "Reading one team takes {requests} requests. About {left} of this hour’s {limit} are left; reading pauses before they run out.",
            "Reading {n} teams takes {requests} requests. About {left} of this hour’s {limit} are left; reading pauses before they run out.",
            requests = text::count(unread * REQUESTS_PER_TEAM),
            left = text::number(allowance.remaining()),
            limit = text::number(allowance.limit()),
        );
        let read = Button::new(&tn!(unread, "Read {n} team", "Read {n} teams")).primary().on_click(move || page.read());
        notice::info(&text, vec![narrower(page), read])
    })
}

fn narrower(page: OverviewPage) -> AnyView {
    let in_list = page.work.list_query.get();
    if in_list.filter.is_empty() || in_list.filter == page.query.read().list.filter {
        return link(page.work.list_href(), t!("Filter the list first"));
    }
    let label = t!("Limit to the list’s filter ({n})", n = text::count(matching(page.work, &in_list).len()));
    Button::new(&label)
        .link(OverviewQuery::covering(in_list.filter, in_list.all_teams).to_params().after(&Route::Overview.href()))
}

fn progress(page: OverviewPage) -> AnyView {
    let job = page.work.survey.job;
    let is_of_interest = move || job.tally().done < job.tally().total;
    live::when(is_of_interest, move || ui::job::panel(job, t!("Reading usage and settings…")))
}

fn bar(page: OverviewPage) -> AnyView {
    let survey = page.work.survey;
    let count = move || {
        let teams = tn!(
            page.teams.read().len(),
            "{shown} of {n} team",
            "{shown} of {n} teams",
            shown = text::count(page.overview.read().rows.len())
        );
        match survey.job.phase.get() {
            Phase::Finished => {
                format!("{teams} · {}", t!("read at {time}", time = locale::time(survey.began_ms.get())))
            }
            _ => teams,
        }
    };
    let names = move || -> Choices {
        let names = page.overview.read().setting_names.clone();
        [(String::new(), t!("{what}: any", what = t!("Setting")))]
            .into_iter()
            .chain(names.into_iter().map(|name| (name.clone(), name)))
            .collect()
    };
    let setting = Control::new("setting", t!("Setting")).compact().select(
        Derived::new(names),
        Derived::new(move || page.query.read().setting_name.clone()),
        Handler::new(move |name: String| page.change_query(&|query| query.setting_name.clone_from(&name))),
    );
    let export = Button::new(t!("Export CSV"))
        .icon(Icon::Download)
        .quiet()
        .disabled_while(move || page.overview.read().rows.is_empty())
        .on_click(move || {
            files::download_sheet("overview", &|sheet| {
                reports::overview(sheet, &page.overview.read(), &page.query.read().setting_name, clock::today())
            });
        });
    block("sheet-bar", vec![status("count", count), block("actions", vec![setting, export])])
}
