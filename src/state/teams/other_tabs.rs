//! Tells the user's other tabs what a write has read, and takes in what they tell.

use std::cell::Cell;

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::people::PeopleBook;
use crate::{
    api::{
        api_client::ApiClient,
        fresh_team::FreshTeam,
        request_body,
        team_news::{AskedBy, TeamNews},
    },
    browser::channel::Channel,
    domain::{
        store::{Moment, ReadTeam, TeamAnswer},
        team::{Field, Slug},
    },
};

#[derive(Deserialize, Serialize)]
struct Message {
    audience: String,
    at: Moment,
    news: News,
}

#[derive(Deserialize, Serialize)]
enum News {
    Present { json: String, connection_fingerprint: String },
    Absent { key: String },
}

thread_local! {
    static LISTENER: Cell<Option<(ApiClient, PeopleBook)>> = const { Cell::new(None) };
    static OTHER_TABS: Option<Channel> = Channel::open("team-console:teams", |json| _ = hear(json));
}

/// The API and the user, since another user sees other teams. `None` once the workspace is gone.
fn audience(client: ApiClient, people: PeopleBook) -> Option<String> {
    let me = people.me.try_get_untracked()?;
    Some(format!("{} {}", client.environment().api_base, me.as_ref().map_or("", |me| me.id.as_str())))
}

pub(crate) fn join(client: ApiClient, people: PeopleBook) {
    LISTENER.set(Some((client, people)));
    OTHER_TABS.with(|_| ());
    client.listen(move |news| {
        let told = match (&news.answer, news.fresh, news.asked_by) {
            (TeamAnswer::Present(read), Some(fresh), AskedBy::Write) => News::Present {
                json: request_body::without(&fresh.json, Field::Connection),
                connection_fingerprint: read.connection_fingerprint.clone(),
            },
            (TeamAnswer::Absent(key), _, AskedBy::Write | AskedBy::View) => News::Absent { key: key.as_str().into() },
            _ => return,
        };
        OTHER_TABS.with(|tabs| {
            if let (Some(tabs), Some(audience)) = (tabs, audience(client, people)) {
                tabs.send(&Message { audience, at: news.at, news: told });
            }
        });
    });
}

fn hear(json: &str) -> Option<()> {
    let ((client, people), message) = (LISTENER.get()?, serde_json::from_str::<Message>(json).ok()?);
    if audience(client, people)? != message.audience {
        return None;
    }
    let answer = match message.news {
        News::Present { json, connection_fingerprint } => {
            let fresh = FreshTeam::parse(client.environment(), json).ok()?;
            let mut read = ReadTeam::new(&fresh.team, fresh.scale);
            read.connection_fingerprint = connection_fingerprint;
            TeamAnswer::Present(read)
        }
        News::Absent { key } => TeamAnswer::Absent(Slug::existing(&key)?),
    };
    client.announce(&TeamNews { answer, at: message.at, asked_by: AskedBy::OtherTab, fresh: None });
    Some(())
}
