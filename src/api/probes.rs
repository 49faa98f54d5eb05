//! The read-only checks. They work with a token that signing in has refused, too.

use super::{
    api_client::{ApiClient, RenewalReason},
    api_error::ApiError,
    endpoint::Endpoint,
    fetch::{self, Answer},
    fresh_team::FreshTeam,
    parse,
};
use crate::{
    domain::{
        check::{Evidence, OptionalCall, Reach, Sample},
        list::SharedRow,
        team::{Slug, Team},
        token::Token,
    },
    lenient::{self, members::Members},
};

const SCHEMES: [&str; 2] = ["BimPlus", "Bearer"];
const DOCUMENTED: [&str; 11] = [
    "id",
    "slug",
    "name",
    "owner",
    "totalStorage",
    "storageStats",
    "status",
    "teamWorksConnection",
    "dataStorageStatus",
    "public",
    "rights",
];
/// A team that uses no storage says nothing of the unit, so a few are tried.
const MOST_SAMPLES: usize = 5;

struct Prober {
    client: ApiClient,
    scheme: String,
    token: Option<Token>,
}

impl ApiClient {
    /// Runs the read-only checks with the signed-in token, or else with `typed`. `free_slug` is a slug that no team
    /// has.
    pub(crate) async fn probe(self, typed: Option<Token>, free_slug: &Slug) -> Evidence {
        _ = self.renew(RenewalReason::BeforeRequest).await;
        let mut prober =
            Prober { client: self, scheme: self.environment().auth_scheme.clone(), token: self.token().ok().or(typed) };
        let mut evidence = Evidence::default();
        if let Some(list) = prober.first_contact(&mut evidence).await {
            evidence.rights_follow_caller = rights_follow_caller(&list);
            evidence.unknown_slug = prober.ask(Endpoint::team(free_slug)).await.map(|(status, _)| status);
            let mut teams = parse::teams(&list).map(|listed| listed.rows).unwrap_or_default();
            let all = self.list(true).await.ok();
            evidence.coverage = all.as_ref().map(|all| all.coverage);
            teams.extend(all.into_iter().flat_map(|all| all.teams.rows));
            evidence.calls = prober.optional_calls(teams.first()).await;
            evidence.sample = prober.sample(&teams).await;
        }
        evidence
    }
}

impl Prober {
    async fn send(&self, endpoint: &Endpoint) -> Result<Answer, ApiError> {
        self.client.exchange_under(&self.scheme, endpoint, self.token.as_ref(), None).await
    }

    async fn ask(&self, endpoint: Endpoint) -> Option<(u16, String)> {
        let answer = self.send(&endpoint).await.ok()?;
        Some((answer.status(), answer.text().await.ok()?))
    }

    /// Gives the list of teams, if the token is accepted under any scheme.
    async fn first_contact(&mut self, evidence: &mut Evidence) -> Option<String> {
        let list = Endpoint::teams();
        let Ok(mut answer) = self.send(&list).await else {
            let is_alive = fetch::is_alive(&list.url(&self.client.environment().api_base)).await;
            evidence.reach = Some(if is_alive { Reach::Blocked } else { Reach::Silent });
            return None;
        };
        evidence.reach = Some(Reach::Answered(answer.status()));
        for scheme in SCHEMES {
            if matches!(answer.status(), 401 | 403)
                && self.token.is_some()
                && scheme != self.client.environment().auth_scheme
            {
                self.scheme = scheme.into();
                answer = self.send(&list).await.ok()?;
            }
        }
        let limit = answer.number_in("x-ratelimit-remaining").and(answer.number_in("x-ratelimit-limit"));
        let body = answer.into_result("").await.ok()?;
        if parse::teams(&body).is_err() {
            evidence.reach = Some(Reach::SomethingElse);
            return None;
        }
        evidence.scheme = self.token.is_some().then(|| self.scheme.clone());
        evidence.rate_limit = Some(limit);
        Some(body)
    }

    async fn optional_calls(&self, team: Option<&SharedRow>) -> Vec<(OptionalCall, Option<u16>)> {
        let me = self.ask(Endpoint::current_user()).await;
        let user = me.as_ref().and_then(|(_, body)| parse::user(body).ok());
        let someone = user.as_ref().map(|user| &user.id).or(team.and_then(|team| team.owner.as_ref()));
        let endpoints = [
            (OptionalCall::User, someone.map(Endpoint::user)),
            (
                OptionalCall::Address,
                user.as_ref().filter(|user| !user.email.is_empty()).map(|user| Endpoint::user_by_email(&user.email)),
            ),
            (OptionalCall::Members, team.map(|team| Endpoint::members(&team.slug))),
            (OptionalCall::Projects, team.map(|team| Endpoint::projects(&team.slug))),
            (OptionalCall::AllTeams, Some(Endpoint::all_teams())),
            (OptionalCall::Settings, team.map(|team| Endpoint::settings(&team.id, &[]))),
        ];
        let mut calls = vec![(OptionalCall::Me, me.map(|(status, _)| status))];
        for (call, endpoint) in endpoints {
            let answer = if let Some(endpoint) = endpoint { self.send(&endpoint).await.ok() } else { None };
            calls.push((call, answer.map(|answer| answer.status())));
        }
        calls
    }

    async fn sample(&self, teams: &[SharedRow]) -> Option<Sample> {
        let mut best = None;
        for team in teams.iter().take(MOST_SAMPLES) {
            let Some((200, body)) = self.ask(Endpoint::team(&team.slug)).await else { continue };
            let (Ok(members), Ok(FreshTeam { team: Team { total_storage, .. }, scale, .. })) =
                (parse::object(&body), FreshTeam::parse(self.client.environment(), body.clone()))
            else {
                continue;
            };
            let lacks = DOCUMENTED.into_iter().filter(|key| members.get(key).is_none()).collect();
            best = Some(Sample { lacks, scale, has_huge_total: total_storage >= Some(1_000_000) });
            if scale.settled().is_some() {
                break;
            }
        }
        best
    }
}

fn rights_follow_caller(list: &str) -> Option<bool> {
    let marked = |team: Members| {
        let rights = team.get("rights")?.get();
        rights.starts_with('{').then_some((lenient::flag_of(team.get("ismyteam")?)?, rights.into()))
    };
    let teams: Vec<(bool, String)> =
        lenient::items_of(lenient::value(list).ok()?).into_iter().map(Members::of).filter_map(marked).collect();
    Evidence::judge_rights(&teams)
}
