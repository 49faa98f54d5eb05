use proptest::prelude::*;

use super::endpoint::Endpoint;
use crate::{
    domain::{
        list::TeamQuery,
        params::Params,
        routes::{Route, Tab},
        team::{Id, Slug},
    },
    fixtures::seeded,
};

#[test]
fn settings_repeat_their_key() {
    let endpoint = Endpoint::settings(&Id::from_server("a1").unwrap(), &["A".into(), "B & C".into()]);
    assert_eq!(
        endpoint.url("/v2"),
        "/v2/administration/teams/a1/accountsettings?settingName=A&settingName=B%20%26%20C"
    );
}

#[test]
fn nothing_that_a_browser_would_resolve_away_can_be_a_segment() {
    for text in ["", ".", ".."] {
        assert_eq!((Id::from_server(text), Slug::existing(text)), (None, None));
    }
    assert_eq!(Route::parse("teams/%2E%2E/edit"), Route::NotFound);
}

#[test]
fn routes_are_the_published_ones() {
    let slug = Slug::existing("a").unwrap();
    for (path, route) in [
        ("teams", Route::Teams),
        ("teams/a", Route::team(&slug)),
        ("teams/a/edit", Route::Team(slug.clone(), Tab::Edit)),
        ("teams/a/settings", Route::Team(slug.clone(), Tab::Settings)),
        ("teams/a/members", Route::Team(slug.clone(), Tab::Members)),
        ("teams/a/projects", Route::Team(slug.clone(), Tab::Projects)),
        ("teams/a/history", Route::Team(slug.clone(), Tab::History)),
        ("history", Route::History),
        ("new", Route::New),
        ("overview", Route::Overview),
        ("import", Route::Import),
    ] {
        assert_eq!((Route::parse(path), route.href().as_str()), (route.clone(), path));
    }
    assert_eq!((Route::parse(""), Route::parse("teams/a/b")), (Route::Teams, Route::NotFound));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_slug_is_one_segment_and_comes_back(text in "[%/?#+ &\\\\a2ü北0]{1,8}|\\PC{3,12}") {
        let slug = Slug::existing(&text).unwrap();
        let url = Endpoint::team(&slug).url("");
        let segment = url.strip_prefix("/teams/").unwrap();
        prop_assert!(segment.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"%-_.~".contains(&byte)));
        prop_assert_eq!(percent_encoding::percent_decode_str(segment).decode_utf8().unwrap(), text);
        let route = Route::Team(slug, Tab::Edit);
        prop_assert_eq!(Route::parse(&route.href()), route);
    }

    #[test]
    fn a_list_query_survives_the_url(search in "[%+&= a20]{0,8}|\\PC{0,12}", status in "|Active|none|Odd one", sort in "|-name|slug") {
        let query = TeamQuery::from_params(&Params::default().with("q", &search).with("status", &status).with("sort", &sort));
        prop_assert_eq!(&query.filter.search, &search);
        prop_assert_eq!(TeamQuery::from_params(&Params::parse(&query.to_params().to_query())), query);
    }
}
