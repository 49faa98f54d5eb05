use crate::{api::early_request, released::environment::Environment};

pub fn arrange(environment: &Environment) {
    early_request::arrange(&environment.to_live());
}
