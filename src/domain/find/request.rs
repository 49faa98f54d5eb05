//! What the user has asked Find many for. The found teams can be made again from this alone.

use super::entries::Entry;
use crate::domain::params::Params;

const ENTRY: &str = "find";
const JOINED: &str = "joined";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct FindRequest {
    /// The ticked ones.
    pub(crate) entries: Vec<Entry>,
    /// An address also gives the teams that its person has merely joined.
    pub(crate) with_joined: bool,
}

impl FindRequest {
    pub(crate) fn added_to(&self, params: Params) -> Params {
        let entries: Vec<String> = self.entries.iter().map(Entry::to_text).collect();
        params.with_all(ENTRY, &entries).with(JOINED, if self.with_joined { "1" } else { "" })
    }

    /// Takes out of `params` what `added_to` has put there.
    pub(crate) fn split_from(params: Params) -> (Self, Params) {
        let entries = params.all(ENTRY).iter().filter_map(|entry| Entry::parse(entry)).collect();
        (Self { entries, with_joined: params.get(JOINED) == "1" }, params.without(ENTRY).without(JOINED))
    }
}
