use leptos::prelude::*;

use super::words::UserText;

/// A team's name above its slug, in the height of one row. A long name loses its end and a long slug its start, so that
/// two teams can be told apart wherever they differ.
///
/// ```rsx
/// <td><TeamName name=team.title().to_owned() slug=team.slug.as_str().to_owned() /></td>
/// ```
#[component]
pub(crate) fn TeamName(
    /// What the team is called.
    #[prop(into)]
    name: TextProp,
    /// Its slug.
    #[prop(into)]
    slug: TextProp,
) -> impl IntoView {
    view! {
        <div class="team-name">
            <div class="strong">
                <UserText text=name />
            </div>
            <div class="slug">
                <UserText text=slug />
            </div>
        </div>
    }
}
