//! The people who have been looked up, as they outlast a reload.

use serde::{Deserialize, Serialize};

use crate::{
    browser::{
        clock,
        slots::{Kind, Slot},
    },
    domain::{
        list::People,
        team::{Id, Person},
    },
};

/// About 600 kB. More would crowd the drafts out of the tab's storage.
const MOST_STORED: usize = 5_000;
/// After this, an address is asked for again.
const KEPT_MS: u64 = 24 * 3_600_000;

#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
struct StoredOwners {
    /// Who looked them up.
    user: String,
    /// When the first was stored.
    since: u64,
    /// Id, name, address and company.
    people: Vec<[String; 4]>,
}

fn load_for(slot: &Slot, user: &Id) -> StoredOwners {
    let stored: StoredOwners = slot.load();
    if stored.user == user.as_str() && clock::is_within(KEPT_MS, stored.since) {
        stored
    } else {
        StoredOwners { user: user.as_str().into(), since: clock::now_ms(), people: Vec::new() }
    }
}

pub(super) fn load(api_base: &str, user: &Id) -> Vec<Person> {
    let person =
        |[id, name, email, company]: [String; 4]| Some(Person { id: Id::from_server(&id)?, name, email, company });
    load_for(&Slot::for_api(Kind::Owners, api_base), user).people.into_iter().filter_map(person).collect()
}

pub(super) fn save(api_base: &str, user: &Id, known: &People) {
    let slot = Slot::for_api(Kind::Owners, api_base);
    let texts = |person: &Person| [person.id.as_str(), &person.name, &person.email, &person.company].map(String::from);
    let people = known.values().flatten().take(MOST_STORED).map(texts).collect();
    slot.save(&StoredOwners { people, ..load_for(&slot, user) });
}
