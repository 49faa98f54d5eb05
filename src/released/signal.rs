//! Wrappers and not aliases, because programs call these methods without importing Leptos's traits.

use std::ops::Deref;

use leptos::{
    prelude::*,
    reactive::signal::guards::{UntrackedWriteGuard, WriteGuard},
};

use crate::browser::lifetime::for_the_tab;

pub trait Shareable: Send + Sync + 'static {}
impl<T: Send + Sync + 'static> Shareable for T {}

pub struct Ref<T>(Box<dyn Deref<Target = T>>);

impl<T> Deref for Ref<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

pub type RefMut<T> = WriteGuard<RwSignal<T>, UntrackedWriteGuard<T>>;

macro_rules! wrapper {
    ($name:ident<$($bound:ident)?>($inner:ident)) => {
        pub struct $name<T: 'static $(+ $bound)?>(pub(super) $inner<T>);

        impl<T $(: $bound)?> Clone for $name<T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T $(: $bound)?> Copy for $name<T> {}
    };
}

macro_rules! readable {
    ($name:ident) => {
        impl<T: Shareable> $name<T> {
            pub fn read(self) -> Ref<T> {
                Ref(Box::new(self.0.read()))
            }

            pub fn read_untracked(self) -> Ref<T> {
                Ref(Box::new(self.0.read_untracked()))
            }

            pub fn track(self) {
                self.0.try_read();
            }

            pub fn is_gone(self) -> bool {
                self.0.try_read_untracked().is_none()
            }
        }

        impl<T: Clone + Shareable> $name<T> {
            pub fn get(self) -> T {
                self.0.get()
            }

            pub fn get_untracked(self) -> T {
                self.0.get_untracked()
            }
        }
    };
}

wrapper!(Var<>(RwSignal));
wrapper!(Derived<Shareable>(Signal));
wrapper!(Handler<>(Callback));
readable!(Var);
readable!(Derived);

impl<T: Shareable> Var<T> {
    pub fn new(value: T) -> Self {
        Self(RwSignal::new(value))
    }

    pub fn lasting(value: T) -> Self {
        for_the_tab(|| Self::new(value))
    }

    pub fn set(self, value: T) {
        self.0.set(value);
    }

    pub fn write(self) -> RefMut<T> {
        let guard = self.0.try_write_untracked().unwrap_or_else(|| panic!("a signal was written after it had gone"));
        WriteGuard::new(self.0, guard)
    }

    pub fn write_untracked(self) -> RefMut<T> {
        let mut guard = self.write();
        guard.untrack();
        guard
    }

    pub fn notify(self) {
        self.0.notify();
    }
}

impl<T: PartialEq + Shareable> Derived<T> {
    pub fn new(derive: impl Fn() -> T + Shareable) -> Self {
        Self(Memo::new(move |_| derive()).into())
    }
}

impl<T: Clone + PartialEq + Shareable> Derived<T> {
    pub fn holding(first: T, derive: impl Fn() -> Option<T> + Shareable) -> Self {
        Self(Memo::new(move |last: Option<&T>| derive().unwrap_or_else(|| last.unwrap_or(&first).clone())).into())
    }

    pub fn fixed(value: T) -> Self {
        Self(Signal::stored(value))
    }
}

impl<T: Clone + PartialEq + Shareable> From<Var<T>> for Derived<T> {
    fn from(var: Var<T>) -> Self {
        Self::new(move || var.get())
    }
}

impl<T: 'static> Handler<T> {
    pub fn new(handle: impl Fn(T) + Shareable) -> Self {
        Self(Callback::new(handle))
    }

    pub fn run(self, input: T) {
        self.0.try_run(input);
    }
}

/// Tasks could be started before any view was mounted.
pub(super) fn start_executor() {
    _ = any_spawner::Executor::init_wasm_bindgen();
}

pub(super) fn lasting_owner() -> Owner {
    start_executor();
    for_the_tab(Owner::current).unwrap_or_default()
}

/// A signal that follows `live` in a released shape, and that `live` follows in turn.
pub(super) fn mirror<L: Shareable, T: PartialEq + Shareable>(
    live: RwSignal<L>,
    forth: fn(&L) -> T,
    back: fn(&T) -> L,
) -> Var<T> {
    mirror_with(live.with_untracked(forth), move || live.try_with(forth), move |shown| live.set(back(shown)))
}

/// Like `mirror`, for a value that `get` finds and `set` puts back.
pub(super) fn mirror_with<T: PartialEq + Shareable>(
    first: T,
    get: impl Fn() -> Option<T> + Copy + Send + Sync + 'static,
    set: impl Fn(&T) + Send + Sync + 'static,
) -> Var<T> {
    for_the_tab(|| {
        let shown = RwSignal::new(first);
        ImmediateEffect::new_scoped(move || {
            if let Some(latest) = get().filter(|latest| *latest != *shown.read_untracked()) {
                shown.set(latest);
            }
        });
        ImmediateEffect::new_scoped(move || {
            let shown = shown.read();
            if untrack(get).is_some_and(|latest| latest != *shown) {
                set(&shown);
            }
        });
        Var(shown)
    })
}
