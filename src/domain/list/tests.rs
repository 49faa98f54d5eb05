use proptest::prelude::*;

use super::{
    index::{Found, People, SharedRow, TeamIndex},
    query::{Column, Filter, Sort},
    scope::TeamQuery,
};
use crate::{
    domain::{
        fold::fold,
        params::Params,
        team::{Id, Person, Slug, State, TeamRow},
    },
    fixtures::{OWNER, row, seeded},
};

fn search_among(index: &TeamIndex, query: &str, people: &People) -> Found {
    let query = TeamQuery::from_params(&Params::parse(query));
    index.search(&query.filter, &query.sort, people)
}

fn names(index: &TeamIndex, query: &str) -> Vec<String> {
    search_among(index, query, &People::new()).rows.iter().map(|row| row.name.clone()).collect()
}

fn index() -> TeamIndex {
    TeamIndex::new(vec![
        row("1", "Bau 10", r#","status":"Active","dataStorageStatus":"Online""#),
        row("2", "bau 2", r#","status":"Disabled","dataStorageStatus":"Online","ismyteam":true"#),
        row("XY3", "Émile Straße", r#","status":"Active","dataStorageStatus":"Offline""#),
        row("4", "Østby", r#","status":"Active""#),
    ])
}

#[test]
fn accents_and_case_fold_away() {
    assert_eq!(fold("ÉØß Łódź Ṩệ ȳ e\u{301} Άς 北京 ×"), "eoss lodz se y e ασ 北京 ×");
}

#[test]
fn order_is_natural_and_ties_go_by_name() {
    assert_eq!(names(&index(), ""), ["bau 2", "Bau 10", "Émile Straße", "Østby"]);
    assert_eq!(names(&index(), "sort=-name"), ["Østby", "Émile Straße", "Bau 10", "bau 2"]);
    assert_eq!(names(&index(), "sort=status"), ["Bau 10", "Émile Straße", "Østby", "bau 2"]);
}

#[test]
fn every_word_must_match_somewhere() {
    assert_eq!(names(&index(), "q=STRASSE+emi"), ["Émile Straße"]);
    assert_eq!(names(&index(), "q=xy3"), ["Émile Straße"]);
    assert_eq!(names(&index(), "q=bau+slug-2"), ["bau 2"]);
    assert_eq!(names(&index(), &format!("q=ost+{{{}}}", OWNER.replace('-', ""))), ["Østby"]);
    assert!(names(&index(), "q=bau+ostby").is_empty());
}

#[test]
fn a_name_is_found_by_its_usual_spellings_in_both_directions() {
    let teams = ["Müller", "Groesser", "Åsgård", "Moeller", "Đorđe", "Muse", "Ko\u{308}nig"];
    let index = TeamIndex::new(teams.iter().enumerate().map(|(id, name)| row(&id.to_string(), name, "")).collect());
    for (search, found) in [
        ("mueller", 0),
        ("muller", 0),
        ("größer", 1),
        ("aasgaard", 2),
        ("asgard", 2),
        ("Møller", 3),
        ("djordje", 4),
        ("koenig", 6),
    ] {
        assert_eq!(names(&index, &format!("q={search}")), [teams[found]], "{search}");
    }
    assert_eq!(names(&index, "q=mue"), ["Müller"]);
}

#[test]
fn a_short_word_is_not_found_in_ids_which_nobody_sees() {
    assert_eq!(names(&index(), "q=bau+2"), ["bau 2"]);
    assert!(names(&index(), "q=a3c1").is_empty());
    assert_eq!(names(&index(), "q=A3C1E7D2").len(), 4);
}

#[test]
fn hyphens_and_apostrophes_are_found_however_they_are_set() {
    let index = TeamIndex::new(vec![row("1", "O’Dwyer", ""), row("2", "D'Arcy – Nord", "")]);
    for search in ["O'Dwyer", "slug\u{2011}1", "slug–1"] {
        assert_eq!(names(&index, &format!("q={search}")), ["O’Dwyer"], "{search}");
    }
    assert_eq!(names(&index, "q=d’arcy+-+nord"), ["D'Arcy – Nord"]);
}

#[test]
fn a_known_owner_is_found_by_name() {
    let id = Id::from_server(OWNER).unwrap();
    let person = Person { id: id.clone(), name: "Mira Müller".into(), email: String::new(), company: String::new() };
    assert_eq!(search_among(&index(), "q=muller+ostby", &People::from_iter([(id, Some(person))])).rows.len(), 1);
}

#[test]
fn counts_say_what_each_choice_would_leave() {
    let found = search_among(&index(), "status=Active&storage=Online", &People::new());
    assert_eq!(found.statuses, [(State::Active, 1), (State::Disabled, 1)]);
    assert_eq!(
        found.storage_states,
        [(State::Online, 1), (State::Offline, 1), (State::Preparing, 0), (State::NotStated, 1)]
    );
    assert_eq!((found.rows.len(), found.mine), (1, 0));
    assert_eq!(
        (names(&index(), "mine=1"), names(&index(), "storage=none")),
        (vec!["bau 2".into()], vec!["Østby".into()])
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn what_is_kept_between_searches_never_goes_stale(
        edits in prop::collection::vec(("[1-5]", prop::option::of(("[pq]{1,2}", "Active|Disabled"))), 1..12),
    ) {
        let mut index = index();
        for (id, put) in edits {
            match put {
                Some((name, status)) => index.put(row(&id, &name, &format!(r#","status":"{status}""#))),
                None => index.remove(&Id::from_server(&id).unwrap()),
            }
            for query in ["", "q=p", "sort=status", "sort=-slug&q=q"] {
                let fresh = TeamIndex::new(index.rows().to_vec());
                prop_assert_eq!(search_among(&index, query, &People::new()), search_among(&fresh, query, &People::new()));
            }
        }
    }
}

#[test]
fn a_long_list_is_prepared_in_steps_to_the_same_result() {
    let named = |n: usize| {
        TeamRow::named(
            Id::from_server(&format!("{n:x}")).unwrap(),
            Slug::existing(&format!("s{}", n % 977)).unwrap(),
            format!("Bau {}", n * 7919 % 9001),
        )
    };
    let rows: Vec<SharedRow> = (0..21_000).map(|n| named(n).into()).collect();
    let (at_once, mut stepped, nobody) = (TeamIndex::new(rows.clone()), TeamIndex::new(rows), People::new());
    let filter = Filter { search: "bau 1".into(), ..Filter::default() };
    let mut texts = stepped.search_to_prepare().unwrap();
    while !stepped.prepare(&mut texts, &nobody) {}
    for column in [Column::Name, Column::Slug, Column::Owner] {
        let mut sorting = stepped.order_to_prepare(column, &nobody).unwrap();
        assert!(
            std::iter::repeat_with(|| stepped.prepare(&mut sorting, &nobody)).position(|is_done| is_done) > Some(10)
        );
        assert!(stepped.order_to_prepare(column, &nobody).is_none());
        let sort = Sort::parse(column.key());
        assert_eq!(stepped.search(&filter, &sort, &nobody), at_once.search(&filter, &sort, &nobody));
    }

    let mut overtaken = stepped.order_to_prepare(Column::Id, &nobody).unwrap();
    assert!(!stepped.prepare(&mut overtaken, &nobody));
    stepped.put(TeamRow { name: "Bau 1000a".into(), ..named(5) }.into());
    stepped.put(named(30_000).into());
    assert!(stepped.prepare(&mut overtaken, &nobody));
    let afresh = TeamIndex::new(stepped.rows().into());
    for sort in ["name", "slug", "id"].map(Sort::parse) {
        assert_eq!(stepped.search(&filter, &sort, &nobody), afresh.search(&filter, &sort, &nobody));
    }
}
