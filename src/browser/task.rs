//! How long futures and effects live. Each is boxed here, so that its machinery is in the download once.

use futures::{
    FutureExt,
    future::{LocalBoxFuture, abortable},
};
use leptos::prelude::*;

/// Runs to its end wherever the user goes. Writes run like this, and touch only lasting signals.
pub fn spawn(task: impl Future<Output = ()> + 'static) {
    spawn_boxed(task.boxed_local());
}

fn spawn_boxed(task: LocalBoxFuture<'static, ()>) {
    wasm_bindgen_futures::spawn_local(task);
}

/// Runs until the view or effect that started it goes. Reads run like this, so no late answer lands elsewhere.
pub fn spawn_scoped(task: impl Future<Output = ()> + 'static) {
    spawn_scoped_boxed(task.boxed_local());
}

fn spawn_scoped_boxed(task: LocalBoxFuture<'static, ()>) {
    let (task, handle) = abortable(task);
    on_cleanup(move || handle.abort());
    spawn(task.map(drop));
}

/// Runs `effect` once the view is in the page, and again when a signal that it read changes.
pub fn watch(effect: impl FnMut() + 'static) {
    watch_boxed(Box::new(effect));
}

fn watch_boxed(effect: Box<dyn FnMut()>) {
    Effect::new(effect);
}
