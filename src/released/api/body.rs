use crate::api::request_body;
pub use crate::api::request_body::{Justification, create, set_status, update};

pub fn authorize(email: &str, password: &str, application_id: &str) -> String {
    request_body::authorize(email, password, application_id, None)
}
