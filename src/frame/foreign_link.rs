//! Stands in place of a page whose address belongs to another environment.

use leptos::prelude::*;

use super::shell::use_shell;
use crate::{
    domain::routes::Route,
    state::workspace::use_workspace,
    text::isolate,
    ui::{
        content::{Message, Text, Tone},
        controls::{Button, ButtonVariant, LinkButton},
        surfaces::{Page, PageWidth},
    },
};

/// Says where a link belongs. Only the user switches there.
#[component]
pub(crate) fn ForeignLink(
    /// The environment that the link names.
    name: String,
) -> impl IntoView {
    let (shell, here) = (use_shell(), isolate(&use_workspace().environment().name));
    let known = shell.environments.iter().find(|environment| environment.name == name);
    let there = isolate(&name);
    let text = if known.is_some() {
        t!(
            "This link belongs to {there}, and you are in {here}. Nothing was read: the same slug can be another team here.",
            there = there,
            here = here
        )
    } else {
        t!(
            "This link belongs to “{there}”, which this console does not have. Nothing was read. Ask its sender which team is meant.",
            there = there
        )
    };
    let switch = known.map(|environment| {
        let switch = move || {
            shell.focus_to_restore.set("main h1");
            shell.switch_environment(&environment.name);
        };
        view! {
            <Button variant=ButtonVariant::Primary on_click=switch>
                <Text text=t!("Switch to {name}", name = there) />
            </Button>
        }
    });
    view! {
        <Page title=t!("A link to another environment") width=PageWidth::Narrow>
            <Message tone=Tone::Warning text />
            <div class="actions">
                {switch} <LinkButton href=Route::Teams.href()>
                    <Text text=t!("Stay in {name}", name = here) />
                </LinkButton>
            </div>
        </Page>
    }
}
