//! What all handlers share.

use std::sync::Arc;

use crate::{allowance::Allowance, options::Options, store::Store};

pub struct Service {
    pub options: Options,
    pub store: Store,
    pub allowance: Arc<Allowance>,
}

pub type Shared = Arc<Service>;
