//! Asking before the write checks, and naming what they have left behind.

use leptos::prelude::*;

use crate::{
    domain::{team::Owner, token::Token},
    state::{
        check::checker::{Checker, ScratchTeam},
        workspace::use_workspace,
    },
    text::isolate,
    ui::{
        content::{Message, Tone},
        controls::{BoundInput, Button, ButtonVariant, Form, FormField, Hint, TokenInput},
        surfaces::{Card, Dialog},
    },
};

#[component]
pub(super) fn WriteChecks(checker: Checker) -> impl IntoView {
    let workspace = use_workspace();
    if workspace.environment().production {
        return view! { <p class="muted">{t!("They are not offered on production.")}</p> }.into_any();
    }
    let is_asking = RwSignal::new(false);
    let (owner, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let run = move || {
        let typed = Some(owner.get()).filter(|typed| !typed.trim().is_empty());
        match typed.as_deref().map(Owner::parse).transpose() {
            Ok(owner) => {
                is_asking.set(false);
                error.set(String::new());
                checker.run_write_checks(owner);
            }
            Err(fault) => error.set(fault),
        }
    };
    view! {
        <p class="muted">{t!("They find out what creating and saving do, on a scratch team.")}</p>
        <div class="actions">
            <Button
                disabled=move || checker.is_running.get() || !workspace.account.is_signed_in()
                on_click=move || is_asking.set(true)
            >
                {t!("Run write checks…")}
            </Button>
        </div>
        <Message tone=Tone::Bad text=move || checker.problem.get() takes_focus=true />
        <Show when=move || is_asking.get()>
            <Dialog id="write-checks" title=t!("Write checks") on_close=move || is_asking.set(false)>
                <p>
                    {t!(
                        "This creates an empty team named “Console check …”, open to public reading. It is renamed, disabled and deleted again. A server that accepts its slug twice makes a second one, which is deleted too. No other team is touched."
                    )}
                </p>
                <p>{t!("Deleting may need an admin token, which you are then asked for.")}</p>
                <Message
                    tone=Tone::Warning
                    text=t!(
                        "An address may be allowed only one team, ever. The scratch team may then be refused, or may use up its owner’s right to one, even once it is deleted."
                    )
                />
                <Form on_submit=run>
                    <FormField id="scratch-owner" label=t!("Owner of the scratch team") error>
                        <BoundInput text=owner />
                        <Hint slot>
                            <p>
                                {t!(
                                    "An e-mail address or a GUID, best of a test account. Leave it blank to own the team yourself."
                                )}
                            </p>
                        </Hint>
                    </FormField>
                    <div class="actions end footer">
                        <Button on_click=move || is_asking.set(false)>{t!("Cancel")}</Button>
                        <Button variant=ButtonVariant::Primary>{t!("Run write checks")}</Button>
                    </div>
                </Form>
            </Dialog>
        </Show>
    }
    .into_any()
}

#[component]
pub(super) fn Leftovers(checker: Checker) -> impl IntoView {
    let workspace = use_workspace();
    let is_shown =
        move || !checker.leftovers.read().is_empty() && !checker.is_running.get() && workspace.account.is_signed_in();
    let admin = RwSignal::new(String::new());
    let remove = move || checker.remove_scratch_teams(Token::parse(&std::mem::take(&mut *admin.write())));
    let line = move |ScratchTeam { name, slug, id }| {
        let text = if id.is_empty() {
            t!(
                "“{name}” may have been created: the server did not answer, and it has not turned up.",
                name = isolate(&name)
            )
        } else {
            t!("“{name}” ({slug}) could not be deleted.", name = isolate(&name), slug = isolate(&slug))
        };
        view! {
            <Message tone=Tone::Warning text>
                <Forget checker name=name.clone() />
            </Message>
        }
    };
    view! {
        <Show when=is_shown>
            <Card title=t!("Scratch teams left behind")>
                <For
                    each=move || checker.leftovers.get()
                    key=|scratch| (scratch.name.clone(), scratch.id.clone())
                    children=line
                />
                <Form on_submit=remove>
                    <FormField id="admin-token" label=t!("Admin token")>
                        <TokenInput text=admin />
                        <Hint slot>
                            <p>{t!("Needed where your own token may not delete. It is stored nowhere.")}</p>
                        </Hint>
                    </FormField>
                    <div class="actions">
                        <Button variant=ButtonVariant::Danger>{t!("Delete scratch teams")}</Button>
                    </div>
                </Form>
            </Card>
        </Show>
    }
}

#[component]
fn Forget(checker: Checker, name: String) -> impl IntoView {
    view! { <Button on_click=move || checker.note(&name, None)>{t!("It is gone; forget it")}</Button> }
}
