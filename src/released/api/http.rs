use super::error::ApiError;
use crate::api::fetch;
pub use crate::api::fetch::Request;

pub struct Answer(fetch::Answer);

pub async fn send(request: Request<'_>) -> Result<Answer, ApiError> {
    fetch::send(request).await.map(Answer).map_err(ApiError::of)
}

pub async fn get_text(url: &str) -> Result<String, ApiError> {
    fetch::get_text(url).await.map_err(ApiError::of)
}

impl Answer {
    pub fn status(&self) -> u16 {
        self.0.status()
    }

    pub fn number_in(&self, header: &str) -> Option<u64> {
        self.0.number_in(header)
    }

    pub fn retry_after_seconds(&self) -> Option<u64> {
        self.0.retry_after_seconds()
    }

    pub async fn into_result(self, secret: &str) -> Result<String, ApiError> {
        self.0.into_result(secret).await.map_err(ApiError::of)
    }
}
