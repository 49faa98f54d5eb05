use std::sync::{Arc, Mutex};

use leptos::{either::Either, prelude::*, tachys::reactive_graph::OwnedView};

/// Builds its children anew each time `on` gives something else, and at no other time.
///
/// A bare closure would patch the new view into the old elements: focus and typing would carry over from one team to
/// the next, and a text that the browser has translated would stay as it was.
///
/// ```rsx
/// <Keyed on=move || team.get() let:team>
///     <FieldCards team />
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
    let key: Arc<Mutex<Option<K>>> = Arc::default();
    let shown_key = key.clone();
    let has_changed = move || {
        let new = Some(on());
        key.lock().is_ok_and(|mut key| {
            let has_changed = *key != new;
            *key = new;
            has_changed
        })
    };
    let build = move || {
        let key = shown_key.lock().ok()?.clone()?;
        Some(children(key).into_any())
    };
    replaced(Box::new(has_changed), Box::new(build))
}

/// It is not generic, and its memo counts the changes: a memo of the key would be compiled once for each type of key.
fn replaced(
    has_changed: Box<dyn Fn() -> bool + Send + Sync>,
    build: Box<dyn Fn() -> Option<AnyView> + Send>,
) -> impl IntoView {
    let changes = Memo::new(move |earlier: Option<&usize>| earlier.unwrap_or(&0) + usize::from(has_changed()));
    // An owner lists its children until it is cleaned up, so they get one that can be.
    let parent = Owner::new();
    let (mut shown, mut is_left) = (None::<Owner>, false);
    move || {
        let is_alive = changes.try_get().is_some();
        if let Some(old) = shown.take() {
            // Effects that are queued already must not run once their signals are gone.
            old.pause();
            parent.cleanup();
        }
        let owner = shown.insert(parent.child()).clone();
        let view = OwnedView::new_with_owner(if is_alive { owner.with(|| untrack(&build)) } else { None }, owner);
        // Leptos replaces a view when it changes sides.
        is_left = !is_left;
        if is_left { Either::Left(view) } else { Either::Right(view) }
    }
}
