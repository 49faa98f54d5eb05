//! Leptos's `RwSignal`, `Memo` and `Callback` with their value's type erased, under the same method names.
//! Leptos compiles each of them anew for every type that it holds; these share one copy.

use std::{
    any::Any,
    marker::PhantomData,
    ops::{Deref, DerefMut},
    sync::Arc,
};

use leptos::{prelude::*, reactive::signal::guards::UntrackedWriteGuard};

pub trait Shareable: Send + Sync + 'static {}
impl<T: Send + Sync + 'static> Shareable for T {}

type Erased = Arc<dyn Any + Send + Sync>;

thread_local! {
    static NEVER_CLEANED: Owner = Owner::default();
}

#[cold]
fn misused() -> ! {
    panic!("a signal was read after its page had gone, or written while it was being read")
}

/// A value that is being read.
pub struct Ref<T>(Erased, PhantomData<T>);

impl<T: 'static> Deref for Ref<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.downcast_ref().unwrap_or_else(|| misused())
    }
}

/// A value that is being changed. Its readers are told when this is dropped.
pub struct RefMut<T>(Writing, PhantomData<T>);

/// Fields drop in order: the lock is free by the time that readers are told.
struct Writing {
    value: UntrackedWriteGuard<Erased>,
    _afterwards: Notifier,
}

struct Notifier(Option<RwSignal<Erased>>);

impl Drop for Notifier {
    fn drop(&mut self) {
        self.0.inspect(|signal| signal.notify());
    }
}

impl<T: 'static> Deref for RefMut<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.value.downcast_ref().unwrap_or_else(|| misused())
    }
}

impl<T: 'static> DerefMut for RefMut<T> {
    fn deref_mut(&mut self) -> &mut T {
        Arc::get_mut(&mut self.0.value).and_then(|value| value.downcast_mut()).unwrap_or_else(|| misused())
    }
}

/// What `Var` and `Derived` have in common. `$read` gives the erased value, and is told whether to track.
macro_rules! readable {
    ($name:ident, $read:ident) => {
        impl<T> Clone for $name<T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T> Copy for $name<T> {}

        impl<T: Shareable> $name<T> {
            pub fn read(self) -> Ref<T> {
                Ref($read(self.0, true).unwrap_or_else(|| misused()), PhantomData)
            }

            pub fn read_untracked(self) -> Ref<T> {
                Ref($read(self.0, false).unwrap_or_else(|| misused()), PhantomData)
            }

            pub fn track(self) {
                $read(self.0, true);
            }

            /// Whether the view that made it is gone. An event can still arrive then.
            pub fn is_gone(self) -> bool {
                $read(self.0, false).is_none()
            }
        }

        impl<T: Clone + Shareable> $name<T> {
            pub fn get(self) -> T {
                T::clone(&self.read())
            }

            pub fn get_untracked(self) -> T {
                T::clone(&self.read_untracked())
            }
        }
    };
}

/// An `RwSignal`.
pub struct Var<T>(RwSignal<Erased>, PhantomData<fn() -> T>);

readable!(Var, read_var);

#[inline(never)]
fn new_var(value: Erased, is_lasting: bool) -> RwSignal<Erased> {
    if is_lasting { NEVER_CLEANED.with(|owner| owner.with(|| new_var(value, false))) } else { RwSignal::new(value) }
}

#[inline(never)]
fn read_var(signal: RwSignal<Erased>, is_tracked: bool) -> Option<Erased> {
    if is_tracked { signal.try_get() } else { signal.try_get_untracked() }
}

#[inline(never)]
fn set_var(signal: RwSignal<Erased>, value: Erased) {
    // The old value is dropped only after the lock is.
    let _old = signal.try_write().map(|mut current| std::mem::replace(&mut *current, value));
}

#[inline(never)]
fn write_var(signal: RwSignal<Erased>, tells_readers: bool) -> Writing {
    Writing {
        value: signal.try_write_untracked().unwrap_or_else(|| misused()),
        _afterwards: Notifier(tells_readers.then_some(signal)),
    }
}

impl<T: Shareable> Var<T> {
    /// Lives as long as the view that is being built.
    pub fn new(value: T) -> Self {
        Self(new_var(Arc::new(value), false), PhantomData)
    }

    /// Outlives the page that happens to create it, so that late work can always reach it.
    pub fn lasting(value: T) -> Self {
        Self(new_var(Arc::new(value), true), PhantomData)
    }

    /// Does nothing once the signal is gone.
    pub fn set(self, value: T) {
        set_var(self.0, Arc::new(value));
    }

    pub fn write(self) -> RefMut<T> {
        RefMut(write_var(self.0, true), PhantomData)
    }

    pub fn write_untracked(self) -> RefMut<T> {
        RefMut(write_var(self.0, false), PhantomData)
    }

    pub fn notify(self) {
        drop(self.write());
    }
}

/// A `Memo`: its readers hear of it only when its value has changed.
pub struct Derived<T>(Memo<Erased>, PhantomData<fn() -> T>);

readable!(Derived, read_derived);

/// From the last value to a new one, or to `None` where that still holds.
type Step = Box<dyn Fn(Option<&Erased>) -> Option<Erased> + Send + Sync>;

#[inline(never)]
fn new_derived(step: Step) -> Memo<Erased> {
    Memo::new_owning(move |last: Option<Erased>| match step(last.as_ref()) {
        Some(new) => (new, true),
        None => (last.unwrap_or_else(|| misused()), false),
    })
}

#[inline(never)]
fn read_derived(memo: Memo<Erased>, is_tracked: bool) -> Option<Erased> {
    if is_tracked { memo.try_get() } else { memo.try_get_untracked() }
}

impl<T: PartialEq + Shareable> Derived<T> {
    pub fn new(derive: impl Fn() -> T + Shareable) -> Self {
        Self::boxed(Box::new(derive))
    }

    #[inline(never)]
    fn boxed(derive: Box<dyn Fn() -> T + Send + Sync>) -> Self {
        let step = move |last: Option<&Erased>| {
            let new = derive();
            (last.and_then(|last| last.downcast_ref()) != Some(&new)).then(|| Arc::new(new) as Erased)
        };
        Self(new_derived(Box::new(step)), PhantomData)
    }
}

impl<T: Clone + PartialEq + Shareable> Derived<T> {
    /// Follows `derive`, and keeps its last value while that gives none.
    pub fn holding(first: T, derive: impl Fn() -> Option<T> + Shareable) -> Self {
        let last = Var::new(first);
        Self::new(move || {
            if let Some(new) = derive() {
                *last.write_untracked() = new;
            }
            last.get_untracked()
        })
    }

    pub fn fixed(value: T) -> Self {
        Self::new(move || value.clone())
    }
}

impl<T: Clone + PartialEq + Shareable> From<Var<T>> for Derived<T> {
    fn from(var: Var<T>) -> Self {
        Self::new(move || var.get())
    }
}

/// A `Callback`. It does nothing once its view is gone.
pub struct Handler<T>(Var<Box<dyn Fn(T) + Send + Sync>>);

impl<T> Clone for Handler<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Handler<T> {}

impl<T: 'static> Handler<T> {
    pub fn new(handle: impl Fn(T) + Shareable) -> Self {
        Self(Var::new(Box::new(handle)))
    }

    pub fn run(self, input: T) {
        if !self.0.is_gone() {
            (self.0.read_untracked())(input);
        }
    }
}
