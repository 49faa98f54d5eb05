//! The signed-in state.

pub(crate) mod account;
pub mod credentials;
pub(crate) mod oidc;

pub use self::account::{Account, SignedIn};
