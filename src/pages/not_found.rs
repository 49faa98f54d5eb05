use leptos::prelude::*;

use crate::{
    domain::routes::Route,
    ui::{
        controls::{ButtonVariant, LinkButton},
        surfaces::{Page, PageWidth},
    },
};

/// Any address that is no route.
#[component]
pub(crate) fn NotFound() -> impl IntoView {
    view! {
        <Page title=t!("Page not found") width=PageWidth::Narrow>
            <p class="muted">{t!("There is nothing at this address. The link may be mistyped or out of date.")}</p>
            <div class="actions">
                <LinkButton variant=ButtonVariant::Primary href=Route::Teams.href()>
                    {t!("Back to list")}
                </LinkButton>
            </div>
        </Page>
    }
}
