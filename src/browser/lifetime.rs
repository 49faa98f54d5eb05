//! How long signals live where no view owns them.

use leptos::{prelude::*, reactive::owner::WeakOwner, task::spawn_local};

thread_local! {
    static TAB: Owner = Owner::default();
}

/// Makes signals that last as long as the tab, whichever page happens to need them first.
pub(crate) fn for_the_tab<T>(make: impl FnOnce() -> T) -> T {
    TAB.with(|owner| owner.with(make))
}

/// The life of a group of signals. They are freed once nobody holds their `Owner` and their last task has ended,
/// so a write that outlasts its page, or a sign-out, can still report into them.
#[derive(Clone, Copy)]
pub(crate) struct Lifetime(StoredValue<WeakOwner>);

impl Lifetime {
    pub(crate) fn of(owner: &Owner) -> Self {
        Self(owner.with(|| StoredValue::new(owner.downgrade())))
    }

    /// Keeps the signals for as long as the result is kept. `None` once they are gone.
    pub(crate) fn hold(self) -> Option<Owner> {
        self.0.try_with_value(WeakOwner::upgrade).flatten()
    }

    /// Makes signals that belong to the group.
    pub(crate) fn own<T>(self, make: impl FnOnce() -> T) -> T {
        self.hold().unwrap_or_default().with(make)
    }

    /// Gives the group's one value of a type, and makes it when it is first asked for. Its code then need not be in the
    /// first view.
    pub(crate) fn state<T: Clone + Send + Sync + 'static>(self, make: impl FnOnce() -> T) -> T {
        self.own(|| {
            use_context().unwrap_or_else(|| {
                let made = make();
                provide_context(made.clone());
                made
            })
        })
    }

    /// Runs a task to its end, wherever the user goes.
    pub(crate) fn spawn(self, task: impl Future<Output = ()> + 'static) {
        if let Some(owner) = self.hold() {
            let task: futures::future::LocalBoxFuture<()> = Box::pin(task);
            spawn_local(async move {
                task.await;
                drop(owner);
            });
        }
    }
}
