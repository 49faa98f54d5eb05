use leptos::{either::Either, prelude::*, tachys::reactive_graph::OwnedView};

/// Builds its children anew each time `on` gives something else, and at no other time.
///
/// A bare closure would patch the new view into the old elements: focus and typing would carry over from one team to
/// the next, and a text that the browser has translated would stay as it was.
///
/// ```rsx
/// <Keyed on=move || team.get() let:team>
///     <TeamFacts team />
/// </Keyed>
/// ```
#[component]
pub(crate) fn Keyed<K, F, C, V>(
    /// What the children are built from.
    on: F,
    /// Builds the content from that value.
    children: C,
) -> impl IntoView
where
    K: Clone + PartialEq + Send + Sync + 'static,
    F: Fn() -> K + Send + Sync + 'static,
    C: Fn(K) -> V + Send + 'static,
    V: IntoView + 'static,
{
    let key = Memo::new(move |_| on());
    replaced(
        Box::new(move || _ = key.try_read()),
        Box::new(move || key.try_get_untracked().map(|key| children(key).into_any())),
    )
}

fn replaced(track: Box<dyn Fn() + Send>, build: Box<dyn Fn() -> Option<AnyView> + Send>) -> impl IntoView {
    // An owner lists its children until it is cleaned up, so they get one that can be.
    let parent = Owner::new();
    let (mut shown, mut is_left) = (None::<Owner>, false);
    move || {
        track();
        if let Some(old) = shown.take() {
            // Effects that are queued already must not run once their signals are gone.
            old.pause();
            parent.cleanup();
        }
        let owner = shown.insert(parent.child()).clone();
        let view = OwnedView::new_with_owner(owner.with(|| untrack(&build)), owner);
        // Leptos replaces a view when it changes sides.
        is_left = !is_left;
        if is_left { Either::Left(view) } else { Either::Right(view) }
    }
}
