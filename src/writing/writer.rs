//! What all three kinds of write share: the way to the server and to their record.

use super::{
    cause::Cause,
    history::{
        browser::Browser,
        store::{RecordEdit, RecordStore},
    },
    record::{WriteEvent, WriteOrigin, WriteRecord},
};
use crate::api::{
    api_error::ApiError,
    endpoint::Endpoint,
    parse,
    server::{Sender, Server},
};

/// When to look for the effect of a write whose answer was lost. The server may still be at work on it.
pub(super) const LOOKS_AFTER_MS: [u64; 3] = [0, 700, 1500];

#[derive(Clone, Copy)]
pub(crate) struct Writer<'a> {
    pub(crate) server: &'a dyn Server,
    pub(crate) store: RecordStore<'a>,
    /// Whether a PUT may leave out what it does not change.
    pub(crate) put_merges: bool,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(server: &'a dyn Server, browser: &'a dyn Browser) -> Self {
        Self { server, store: RecordStore { browser }, put_merges: server.environment().put_merges }
    }

    /// Edits the record as it is stored, and brings `record` up to date with that.
    pub(super) async fn edit(self, record: &mut WriteRecord, edit: RecordEdit<'_>) {
        *record = self.store.edit(record, edit).await;
    }

    pub(super) async fn note(self, record: &mut WriteRecord, event: WriteEvent) {
        self.edit(record, &|record| record.apply(event.clone())).await;
    }

    /// Begins a try from what is stored. An earlier try that has not ended leaves a doubt.
    pub(super) async fn take_up(self, record: &mut WriteRecord) {
        self.note(record, WriteEvent::Doubt(Cause::Unanswered)).await;
    }

    /// Like `take_up`. The form may be sent again with another note than the stored one.
    pub(super) async fn take_up_from_form(self, record: &mut WriteRecord) {
        let note = record.note.clone();
        self.take_up(record).await;
        self.edit(record, &|record| record.take_note(note.as_ref())).await;
    }

    /// Stores that a request is about to leave. `edit` says which. It must not leave if its job has been ended, which
    /// may show only now if storage has failed at the start of the try.
    pub(super) async fn announce(self, record: &mut WriteRecord, edit: RecordEdit<'_>) -> Result<(), Cause> {
        let may_send = |record: &WriteRecord| !record.is_ended || record.origin == WriteOrigin::Form;
        let announce = |record: &mut WriteRecord| {
            if may_send(record) {
                record.sent_at = Some(self.server.now_ms());
                edit(record);
            }
        };
        self.edit(record, &announce).await;
        if may_send(record) { Ok(()) } else { Err(Cause::JobEnded) }
    }

    /// Sends once. An answer that is not the API's leaves the same doubt as none.
    pub(super) async fn send(
        self,
        endpoint: Endpoint,
        body: Option<String>,
        sender: Sender<'_>,
    ) -> Result<String, ApiError> {
        let answer = self.server.send(endpoint, body, sender).await?;
        parse::check_is_from_api(&answer)?;
        Ok(answer)
    }

    /// Like `send`, for a request that rests on no read and so can be sent again with a renewed token.
    pub(super) async fn send_renewing(
        self,
        endpoint: Endpoint,
        body: Option<String>,
        mut sender: Sender<'_>,
    ) -> Result<String, ApiError> {
        loop {
            match self.send(endpoint.clone(), body.clone(), sender).await {
                Err(ApiError::Renewed) => sender = Sender::RenewedUser,
                answer => return answer,
            }
        }
    }

    /// Stores why a try has not done its write.
    pub(super) async fn end_try<T>(self, record: &mut WriteRecord, result: Result<T, Cause>) -> Result<T, Cause> {
        if let Err(cause) = &result {
            let event = match cause {
                Cause::JobEnded => WriteEvent::Discard,
                Cause::Api(error) if error.holds_up_a_job() && record.origin != WriteOrigin::Form => {
                    WriteEvent::Withhold
                }
                Cause::Unconfirmed(_) | Cause::NotSeen(..) => WriteEvent::Doubt(cause.clone()),
                _ => WriteEvent::Refuse(cause.clone()),
            };
            self.note(record, event).await;
        }
        match result {
            // This try had no effect, but an earlier one may have.
            Err(Cause::Api(error)) if record.awaits_read() => Err(Cause::Unconfirmed(error)),
            result => result,
        }
    }
}

/// The pauses before each look for the effect of a lost answer. A job looks once, since its next try reads anyway.
pub(super) fn looks(record: &WriteRecord) -> &'static [u64] {
    if record.origin == WriteOrigin::Form { &LOOKS_AFTER_MS } else { &[0] }
}
