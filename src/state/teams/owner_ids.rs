//! Turns the owner that a form or a file names into an id.

use leptos::prelude::*;

use super::people::{PeopleBook, UserKey};
use crate::{
    api::{api_client::ApiClient, api_error::ApiError},
    domain::team::{Id, Owner},
};

impl PeopleBook {
    /// The owner's id, or why an address gives none. A GUID is taken as it is.
    pub(crate) async fn resolve(self, client: ApiClient, owner: &Owner) -> Result<Result<Id, String>, ApiError> {
        let address = match owner {
            Owner::Id(id) => return Ok(Ok(id.clone())),
            Owner::Email(address) => address,
        };
        if let Some(id) = self.addresses.read_value().get(address) {
            return Ok(Ok(id.clone()));
        }
        match client.user_id(address).await {
            Ok(Some(id)) => {
                self.addresses.write_value().insert(address.clone(), id.clone());
                return Ok(Ok(id));
            }
            Ok(None) => {}
            Err(error) if error.is_denial() => {
                return Ok(Err(format!("{} {}", error.message(), t!("Use the owner’s GUID."))));
            }
            Err(error) => return Err(error),
        }
        Ok(Err(match self.offers(client, UserKey::Address).await? {
            Some(true) => {
                t!("No user has this address. Check its spelling, or ask the customer to register first.").into()
            }
            Some(false) => format!("{} {}", t!("This server cannot look users up."), t!("Use the owner’s GUID.")),
            None => format!(
                "{} {}",
                t!("No user with this address was found, or the server offers no look-up."),
                t!("Use the owner’s GUID.")
            ),
        }))
    }
}

/// Resolves the owners of one file, in which many rows may name the same unknown address.
pub(crate) struct FileOwners {
    people: PeopleBook,
    refusals: ArcStoredValue<Vec<(Owner, String)>>,
}

impl FileOwners {
    pub(crate) fn new(people: PeopleBook) -> Self {
        Self { people, refusals: ArcStoredValue::default() }
    }

    pub(crate) async fn resolve(&self, client: ApiClient, owner: &Owner) -> Result<Result<Id, String>, ApiError> {
        if let Some((_, reason)) = self.refusals.read_value().iter().find(|(refused, _)| refused == owner) {
            return Ok(Err(reason.clone()));
        }
        let resolved = self.people.resolve(client, owner).await?;
        Ok(resolved.inspect_err(|reason| self.refusals.write_value().push((owner.clone(), reason.clone()))))
    }
}
