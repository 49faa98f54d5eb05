use super::error::ApiError;
pub use crate::api::sign_in_provider::{Attempt, Discovery, Grant, discover};
use crate::domain::token::Token;

impl Discovery {
    pub async fn renew(&self, refresh: &Token) -> Result<Grant, ApiError> {
        self.refresh(refresh).await.map_err(ApiError::of)
    }
}
