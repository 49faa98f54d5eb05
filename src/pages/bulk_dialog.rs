//! Confirms enabling, disabling or deleting, names the teams, and then shows what became of each.

use std::sync::Arc;

use crate::{
    browser::{dom, navigation, task::watch},
    prelude::*,
    ui::{
        self,
        button::Button,
        field::{Control, form},
        layout::{block, paragraph},
        live, notice,
        table::{Table, cell, plain_header, text_cell},
    },
    work::{
        Work,
        bulk::{Action, Plan},
    },
};

pub fn when_open(work: Work) -> AnyView {
    let bulk = work.bulk;
    live::when(
        move || bulk.is_open.get(),
        move || bulk.plan.get().map_or_else(live::nothing, |plan| dialog(work, plan)),
    )
}

fn dialog(work: Work, plan: Arc<Plan>) -> AnyView {
    let bulk = work.bulk;
    let opened_on = navigation::route();
    watch(move || {
        if navigation::route() != opened_on {
            bulk.is_open.set(false);
        }
    });
    let has_started = move || bulk.job.tally().total > 0;
    let (title, teams) = (plan.title(), teams(work, plan.clone()));
    let consequence = consequence(work, &plan);
    let content = vec![
        consequence,
        teams,
        live::when(move || !has_started(), move || confirmation(work, plan.clone())),
        live::when(has_started, move || results(work)),
    ];
    ui::dialog::dialog("bulk", &title, Handler::new(move |()| bulk.is_open.set(false)), content)
}

fn consequence(work: Work, plan: &Plan) -> AnyView {
    let count = plan.teams.len();
    let text = match plan.action {
        Action::Delete => tn!(
            count,
            "The team and its database, with all its projects, will be deleted. This cannot be undone.",
            "These {n} teams and their databases, with all their projects, will be deleted. This cannot be undone."
        ),
        Action::Disable => tn!(
            count,
            "The team will be disabled. You can enable it again.",
            "These {n} teams will be disabled. You can enable them again."
        ),
        Action::Enable => tn!(count, "The team will be enabled.", "These {n} teams will be enabled."),
    };
    let production = work
        .environment()
        .production
        .then(|| notice::warning(t!("Production: changes affect real customers"), Vec::new()));
    block("stack", production.into_iter().chain([paragraph("", &text)]).collect())
}

fn teams(work: Work, plan: Arc<Plan>) -> AnyView {
    let job = work.bulk.job;
    let headers = vec![plain_header("", t!("Team")), plain_header("", t!("Slug")), plain_header("", t!("Result"))];
    let count = plan.teams.len();
    Table::new(t!("Teams affected"), headers, move || count).wrapping().rows(move |item| {
        let Some(team) = plan.teams.get(item) else { return live::nothing() };
        let step = move || (job.tally().total > 0).then(|| job.progress.read().step(item).clone());
        let result = live::keyed(step, |step| cell("", step.as_ref().map(ui::job::step).unwrap_or_default()));
        vec![text_cell("strong", team.title()), text_cell("mono", team.slug.as_str()), result].into_any()
    })
}

fn confirmation(work: Work, plan: Arc<Plan>) -> AnyView {
    let (typed, error) = (Var::new(String::new()), Var::new(String::new()));
    let field =
        move |label: &str| Control::new("confirmation", label).error(move || error.get()).bound("text", "off", typed);
    let submit = Button::new(&plan.command());
    let (field, submit) = if plan.action == Action::Delete {
        let expected = plan.clone();
        let submit = submit.class("button danger").disabled_while(move || !expected.is_confirmed_by(&typed.get()));
        (field(&t!("Type {text} to confirm", text = plan.confirmation())), submit)
    } else {
        (live::when(move || work.asks_for_reason(), move || field(t!("Reason"))), submit.primary())
    };
    let cancel = Button::new(t!("Cancel")).on_click(move || work.bulk.is_open.set(false));
    form("stack", vec![field, block("actions end", vec![cancel, submit.submit()])], move || {
        error.set(work.confirm_bulk(plan.clone(), &typed.get()).err().unwrap_or_default());
    })
}

fn results(work: Work) -> AnyView {
    let job = work.bulk.job;
    // Not a button: the Enter that confirmed may still be held down.
    dom::focus_when_shown("#bulk .scroller");
    let dismiss = move || {
        Button::new(t!("Done")).on_click(move || {
            work.bulk.is_open.set(false);
            job.reset();
        })
    };
    let done = block("actions end", vec![live::when(move || !job.is_active(), dismiss)]);
    block("stack", vec![ui::job::first_problem(job), ui::job::panel(job, t!("Working…")), done])
}
