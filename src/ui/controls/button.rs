use leptos::prelude::*;
use web_sys::MouseEvent;

use crate::{
    text,
    ui::content::{Icon, IconName},
};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum ButtonVariant {
    #[default]
    Plain,
    Primary,
    Quiet,
    /// Quiet, with room for an icon alone.
    Square,
    /// Carries out what cannot be undone.
    Danger,
    /// Leads to that.
    DangerText,
}

impl ButtonVariant {
    fn class(self) -> &'static str {
        match self {
            Self::Plain => "button",
            Self::Primary => "button primary",
            Self::Quiet => "button quiet",
            Self::Square => "button quiet square",
            Self::Danger => "button danger",
            Self::DangerText => "button danger-text",
        }
    }
}

/// A button. Without `on_click` it submits its form.
///
/// ```rsx
/// <Button variant=ButtonVariant::Primary disabled=is_busy on_click=save>{t!("Save")}</Button>
/// ```
#[component]
pub(crate) fn Button(
    /// How much it stands out.
    #[prop(optional)]
    variant: ButtonVariant,
    /// Stands before the label.
    #[prop(optional)]
    icon: Option<IconName>,
    /// The name of a button that shows only its icon.
    #[prop(optional, into)]
    name: Option<String>,
    /// Marked with `aria-disabled`, because a truly disabled button would drop the keyboard focus.
    #[prop(optional, into)]
    disabled: Signal<bool>,
    /// What it does.
    #[prop(optional, into)]
    on_click: Option<Callback<()>>,
    /// The label.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let is_enabled = move || disabled.try_get() == Some(false);
    let name = name.map(|name| text::plain(&name));
    let click = move |event: MouseEvent| {
        if !untrack(is_enabled) {
            event.prevent_default();
        } else if let Some(action) = on_click {
            action.try_run(());
        }
    };
    view! {
        <button
            type=if on_click.is_some() { "button" } else { "submit" }
            class=variant.class()
            aria-label=name.clone()
            title=name
            aria-disabled=move || (!is_enabled()).then_some("true")
            on:click=click
        >
            {icon.map(|name| view! { <Icon name /> })}
            {children.map(|label| label())}
        </button>
    }
}

/// A link that looks like a button.
///
/// ```rsx
/// <LinkButton icon=IconName::Plus href=Route::New.href()>{t!("New team")}</LinkButton>
/// ```
#[component]
pub(crate) fn LinkButton(
    /// Where it leads.
    #[prop(into)]
    href: TextProp,
    /// How much it stands out.
    #[prop(optional)]
    variant: ButtonVariant,
    /// Stands before the label.
    #[prop(optional)]
    icon: Option<IconName>,
    /// The label.
    children: Children,
) -> impl IntoView {
    view! {
        <a class=variant.class() href=move || href.get().to_string()>
            {icon.map(|name| view! { <Icon name /> })}
            {children()}
        </a>
    }
}
