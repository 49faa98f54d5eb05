//! The columns for the owner's name, address and company, in the list and in the overview.

use leptos::prelude::*;

use crate::{
    browser::location::{self, use_params},
    domain::list::{
        SharedRow, TeamQuery,
        owners::{self, OwnerDetail},
        scope::OWNERS,
    },
    state::workspace::use_workspace,
    ui::{
        content::UserText,
        controls::{Checkbox, FormField, LabelPlace},
        grid::Header,
    },
};

/// Switches the columns on and off, in the page's address.
#[component]
pub(crate) fn OwnersSwitch() -> impl IntoView {
    let params = use_params();
    let switch = move |is_on: bool| {
        location::replace_params(&params.get().without(OWNERS).with(OWNERS, if is_on { "1" } else { "" }))
    };
    view! {
        <FormField id="owners" label=t!("Owner’s name, address and company") place=LabelPlace::Beside>
            <Checkbox checked=move || TeamQuery::from_params(&params.read()).shows_owners on_change=switch />
        </FormField>
    }
}

/// The head of one such column.
#[component]
pub(crate) fn OwnerHeader(
    /// Which of them.
    detail: OwnerDetail,
) -> impl IntoView {
    view! { <Header width=if detail == OwnerDetail::Address { "name" } else { "gauge" } label=detail.label() /> }
}

/// A cell of one such column. It has a dash where the owner is not known.
#[component]
pub(crate) fn OwnerCell(
    /// Which of them.
    detail: OwnerDetail,
    /// The row's team.
    #[prop(into)]
    team: Signal<SharedRow>,
) -> impl IntoView {
    let known = use_workspace().people.known;
    let text = move || owners::owner_of(&team.read(), &known.read()).map_or("–", |owner| detail.of(owner)).to_owned();
    view! {
        <td>
            <UserText text />
        </td>
    }
}
