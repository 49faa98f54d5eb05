use leptos::prelude::*;

use crate::domain::list::SharedRow;

/// What the list leaves to the part that loads later.
#[derive(Clone, PartialEq)]
pub(crate) enum ListPart {
    Views,
    Columns,
    Find,
    Found,
    NoMatch,
    Owners(Signal<Vec<SharedRow>>),
}
