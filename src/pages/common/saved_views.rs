//! What a menu of saved views holds.

use leptos::prelude::*;

use crate::{
    browser::focus,
    state::notices,
    text::isolate,
    ui::{
        content::{IconName, Keyed, Text, UserText},
        controls::{BoundInput, Button, ButtonVariant, Form, FormField, menu},
    },
};

/// The views by name, and a form to save the page as it is.
#[component]
pub(crate) fn SavedViews(
    /// The views that there are.
    #[prop(into)]
    names: Signal<Vec<String>>,
    /// Says what a view keeps, while there is none.
    advice: &'static str,
    /// Called with the name to save the page under, which may be taken.
    #[prop(into)]
    on_save: Callback<String>,
    /// Called with the name of the view to show.
    #[prop(into)]
    on_open: Callback<String>,
    /// Called with the name of the view to remove.
    #[prop(into)]
    on_remove: Callback<String>,
) -> impl IntoView {
    let typed = RwSignal::new(String::new());
    let is_taken = move || names.read().iter().any(|name| name == typed.read().trim());
    let save = move || {
        let name = typed.read().trim().to_owned();
        notices::success(t!("Saved the view “{name}”.", name = isolate(&name)), None);
        on_save.run(name);
        typed.set(String::new());
    };
    view! {
        <Keyed on=move || names.get() let:names>
            {names.is_empty().then(|| view! { <p class="muted">{advice}</p> })}
            {names.into_iter().map(|name| view! { <ViewItem name on_open on_remove /> }).collect_view()}
        </Keyed>
        <Form on_submit=save>
            <FormField id="view" label=t!("Save this view as")>
                <BoundInput text=typed />
            </FormField>
            <Button disabled=move || typed.read().trim().is_empty()>
                <Text text=move || if is_taken() { t!("Replace view") } else { t!("Add view") } />
            </Button>
        </Form>
    }
}

#[component]
fn ViewItem(name: String, on_open: Callback<String>, on_remove: Callback<String>) -> impl IntoView {
    let removal = t!("Remove the view “{name}”", name = name);
    let name = StoredValue::new(name);
    let remove = move || {
        focus::move_to("#field-view");
        on_remove.run(name.get_value());
    };
    let open = move || {
        menu::escape();
        on_open.run(name.get_value());
    };
    view! {
        <div class="saved-view">
            <Button variant=ButtonVariant::Quiet on_click=open>
                <UserText text=name.get_value() />
            </Button>
            <Button variant=ButtonVariant::Square icon=IconName::Close name=removal on_click=remove />
        </div>
    }
}
