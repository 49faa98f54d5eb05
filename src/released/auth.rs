pub use crate::auth::account::{Account, SignedIn};

#[deprecated = "the stored formats are internal"]
pub mod credentials {
    use crate::{
        auth::keyring,
        domain::{
            session::{Issuer, Refresh, Session},
            token::Token,
        },
    };

    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct Renewal {
        pub refresh: Token,
        pub due_ms: u64,
    }

    #[derive(Clone, Debug, PartialEq, Eq)]
    pub enum Origin {
        Pasted,
        Password,
        Provider(Option<Renewal>),
    }

    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct Credentials {
        pub token: Token,
        pub origin: Origin,
    }

    impl Credentials {
        pub fn load(api_base: &str) -> Option<Self> {
            let Session { token, issuer, refresh, .. } = keyring::session(api_base)?;
            let origin = match issuer {
                Issuer::Pasted => Origin::Pasted,
                Issuer::Password => Origin::Password,
                Issuer::Provider => {
                    Origin::Provider(refresh.map(|Refresh { token, due_ms, .. }| Renewal { refresh: token, due_ms }))
                }
            };
            Some(Self { token, origin })
        }

        pub fn store(&self, api_base: &str) {
            let (issuer, renewal) = match self.origin.clone() {
                Origin::Pasted => (Issuer::Pasted, None),
                Origin::Password => (Issuer::Password, None),
                Origin::Provider(renewal) => (Issuer::Provider, renewal),
            };
            let refresh = renewal.map(|Renewal { refresh, due_ms }| Refresh {
                token: refresh,
                due_ms,
                needed_ms: due_ms,
                until_ms: None,
            });
            keyring::store(api_base, Some(&Session { refresh, ..Session::new(self.token.clone(), issuer) }));
        }

        pub fn remove(api_base: &str) {
            keyring::store(api_base, None);
        }
    }
}
