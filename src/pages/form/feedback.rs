//! What the form says back: what will change, and what came of sending it.

use super::Form;
use crate::{
    browser::dom,
    domain::{field::Field, index::SharedRow, merge::Conflict, route::Route},
    prelude::*,
    ui::{
        button::{Button, link},
        layout::{block, facts, inline, paragraph},
        live, notice,
    },
    work::{drafts::Stage, editing::Consent},
};

/// Says so when the form opens with input from an earlier visit.
pub fn restored(form: Form) -> AnyView {
    let is_restored = Var::new(!form.editor.draft().is_empty() && !form.is_locked());
    let discard = move || {
        Button::new(t!("Discard draft")).on_click(move || {
            dom::focus("#field-name");
            is_restored.set(false);
            form.editor.discard();
        })
    };
    live::when(
        move || is_restored.get() && !form.is_locked() && !form.editor.draft().is_empty(),
        move || notice::info(t!("Your unsaved draft was restored."), vec![discard()]),
    )
}

/// Label, the old value if there is one, and the new value.
type Line = (&'static str, Option<String>, String);

pub fn summary(form: Form) -> AnyView {
    let lines = move || -> Vec<Line> {
        let draft = form.editor.draft();
        let line = |field: Field| {
            let typed = draft.typed(field)?.trim();
            let old = Some(form.current(field)).filter(|_| !form.is_new());
            let new = if field == Field::Connection { t!("A new one").into() } else { field.describe(typed) };
            (old.as_deref() != Some(typed) && field != Field::Reason)
                .then(|| (field.label(), old.map(|old| field.describe(&old)), new))
        };
        Field::ALL.into_iter().filter_map(line).collect()
    };
    live::keyed(lines, move |lines| {
        if lines.is_empty() {
            return paragraph(
                "muted",
                if form.is_new() { t!("A team with a database of its own.") } else { t!("Nothing yet.") },
            );
        }
        let change = |(label, old, new): Line| {
            let old = old.into_iter().flat_map(|old| [inline("old", &old), inline("muted", " → ")]);
            (label, block("", old.chain([inline("strong", &new)]).collect()))
        };
        facts(lines.into_iter().map(change).collect())
    })
}

pub fn outcome(form: Form) -> AnyView {
    live::keyed(
        move || (form.editor.stage.get(), form.editor.draft().unconfirmed),
        move |outcome| match outcome {
            (Stage::Sending, _) => live::nothing(),
            (Stage::Failed(reason), true) => unconfirmed(form, &reason),
            (_, true) => unconfirmed(form, t!("This was sent, and no answer has said what became of it.")),
            (Stage::Failed(reason), _) => notice::error(&reason, Vec::new()),
            (Stage::Twin(team), _) => twin(form, &team),
            (Stage::Conflicts(conflicts), _) => {
                let explanation =
                    t!("Someone else has changed the same fields. Nothing was sent. Choose for each, then save.");
                let choices = conflicts.into_iter().map(|conflict| choice(form, conflict));
                block("stack", [notice::error(explanation, Vec::new())].into_iter().chain(choices).collect())
            }
            (Stage::Editing | Stage::Invalid(_), _) => live::nothing(),
        },
    )
}

/// These buttons vanish when pressed, so the focus moves on to the form's own.
fn then_submit_button(label: &str, action: impl Fn() + 'static) -> AnyView {
    Button::new(label).on_click(move || {
        dom::focus(".form-side [type=submit]");
        action();
    })
}

fn unconfirmed(form: Form, reason: &str) -> AnyView {
    let actions = vec![
        then_submit_button(t!("Look again"), move || form.work.create(Consent::LookOnly)),
        then_submit_button(t!("Send again"), move || form.work.create(Consent::SendAgain)),
        then_submit_button(t!("Discard draft"), move || form.editor.discard()),
    ];
    notice::error(
        &format!("{reason} {}", t!("The team may exist already, so sending again could create a second one.")),
        actions,
    )
}

fn twin(form: Form, team: &SharedRow) -> AnyView {
    let actions = vec![
        link(Route::team(&team.slug).href(), t!("Open the existing one")),
        then_submit_button(t!("Create a second one"), move || form.work.create(Consent::Twin)),
    ];
    notice::error(&t!("This owner already has a team “{name}”. Nothing was sent.", name = team.title()), actions)
}

fn choice(form: Form, Conflict { field, mine, theirs }: Conflict) -> AnyView {
    let values = facts(vec![
        (t!("Yours"), inline("strong", &field.describe(&mine))),
        (t!("Theirs"), inline("strong", &field.describe(&theirs))),
    ]);
    let settle = move || {
        let mut stage = form.editor.stage.write();
        if let Stage::Conflicts(open) = &mut *stage {
            open.retain(|conflict| conflict.field != field);
            if open.is_empty() {
                *stage = Stage::Editing;
            }
        }
    };
    let keep_mine = then_submit_button(t!("Keep mine"), move || {
        form.editor.change(&|draft| draft.overrule(field, &theirs));
        settle();
    });
    let take_theirs = then_submit_button(t!("Take theirs"), move || {
        form.editor.change(&|draft| draft.discard(field));
        settle();
    });
    let content = vec![paragraph("strong", field.label()), values, block("actions", vec![keep_mine, take_theirs])];
    markup! { <div class="conflict" role="group" aria-label=t!("Conflict")>{content}</div> }
}
