use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::{
    domain::{
        config::StorageUnit,
        list::{Filter, People, SharedRow, Sort, TeamIndex},
        team::{Slug, State, StorageScale, Team, TeamRow},
    },
    fixtures::team,
};

const KINDS: [ListKind; 4] = [ListKind::Own, ListKind::All, ListKind::Found, ListKind::Reached];

/// The store with its lists, driven as `state/teams/directory.rs` drives it.
#[derive(Default)]
struct Console {
    store: TeamStore,
    lists: [TeamIndex; 4],
}

#[derive(Clone)]
enum Arrival {
    Team(Box<Team>),
    Absent(Slug),
    List(ListKind, Vec<SharedRow>),
}

impl Console {
    fn take(&mut self, arrival: &Arrival, at: Moment) {
        if let Arrival::List(kind, rows) = arrival {
            self.lists[*kind as usize] = TeamIndex::new(rows.clone());
            // Its orders exist, as they do on screen.
            self.shown(*kind);
        }
        let mut lists: Vec<_> = KINDS.into_iter().zip(&mut self.lists).collect();
        let scale = StorageScale::configured(StorageUnit::Megabytes, true);
        match arrival {
            Arrival::Team(team) => self.store.take(&TeamAnswer::Present(ReadTeam::new(team, scale)), at, &mut lists),
            Arrival::Absent(key) => self.store.take(&TeamAnswer::Absent(key.clone()), at, &mut lists),
            Arrival::List(kind, _) => {
                self.store.take_list(*kind, at, &mut lists);
                for from in self.store.latest_lists_first() {
                    for rows in lists[from as usize].1.rows().to_vec().chunks(25) {
                        self.store.spread(from, rows, &mut lists);
                    }
                }
            }
        }
    }

    fn shown(&self, kind: ListKind) -> Vec<SharedRow> {
        self.lists[kind as usize].search(&Filter::default(), &Sort::default(), &People::new()).rows
    }
}

/// A team whose name and storage say when it was last changed.
fn made(id: usize, slug: usize, at: Moment) -> Team {
    team(&format!(
        r#"{{"id":"id{id}","slug":"s{slug}","name":"{at:04}","totalStorage":{at},"dataStorageStatus":"Online",
            "teamWorksConnection":"UGFzc3dvcmQ9eA=="}}"#
    ))
}

fn slug(number: usize) -> Slug {
    Slug::existing(&format!("s{number}")).unwrap()
}

/// A server on which teams are changed, deleted and succeeded. Gives its teams at the end, and what it answered when.
fn story(random: &mut Rng) -> (Vec<Team>, Vec<(Arrival, Moment)>) {
    let slugs = *random.choice(&[2, 5, 40]).unwrap();
    let mut teams: Vec<Option<Team>> = (0..slugs).map(|number| Some(made(number, number, 0))).collect();
    let rows = |teams: &[Option<Team>]| -> Vec<SharedRow> {
        teams.iter().flatten().map(|team| Arc::new(team.row.clone())).collect()
    };
    let mut answers = vec![(Arrival::List(ListKind::Found, rows(&teams)), 0)];
    let mut unlisted = vec![ListKind::Own, ListKind::All];
    for at in 1..random.u64(5..40) {
        let number = random.usize(..slugs);
        let renamed = |team: &Team| Team {
            row: TeamRow { name: format!("{at:04}"), ..team.row.clone() },
            total_storage: Some(at),
            ..team.clone()
        };
        match random.u8(..9) {
            0 => teams[number] = None,
            1 => teams[number] = Some(made(100 + at as usize, number, at)),
            2 => teams[number] = teams[number].as_ref().map(renamed),
            3 => teams = teams.iter().map(|team| team.as_ref().map(renamed)).collect(),
            4 if !unlisted.is_empty() => {
                let (kind, mut rows) = (unlisted.swap_remove(random.usize(..unlisted.len())), rows(&teams));
                if kind == ListKind::All {
                    rows.iter_mut().for_each(|row| Arc::make_mut(row).data_storage = State::NotStated);
                } else {
                    rows.retain(|row| !row.id.as_str().ends_with(['1', '4']));
                }
                answers.push((Arrival::List(kind, rows), at));
            }
            _ => answers.push((
                teams[number].clone().map_or(Arrival::Absent(slug(number)), |team| Arrival::Team(Box::new(team))),
                at,
            )),
        }
    }
    (teams.into_iter().flatten().collect(), answers)
}

/// Each row that the answers hold, with its moment.
fn mentions(answers: &[(Arrival, Moment)]) -> Vec<(TeamRow, Moment)> {
    let rows_of = |(arrival, at): &(Arrival, Moment)| match arrival {
        Arrival::Team(team) => vec![(team.row.clone(), *at)],
        Arrival::List(_, rows) => rows.iter().map(|row| (TeamRow::clone(row), *at)).collect(),
        Arrival::Absent(_) => Vec::new(),
    };
    answers.iter().flat_map(rows_of).collect()
}

/// Worked out from the answers alone: the latest name of a team, or `None` if a later answer has taken its slug.
fn expected_name(answers: &[(Arrival, Moment)], team: &TeamRow) -> Option<String> {
    let mentions = mentions(answers);
    let (latest, at) = mentions.iter().filter(|(row, _)| row.id == team.id).max_by_key(|(_, at)| *at).unwrap();
    let is_succeeded = mentions.iter().any(|(row, later)| row.slug == team.slug && later > at);
    let is_absent = answers
        .iter()
        .any(|(arrival, later)| matches!(arrival, Arrival::Absent(key) if *key == team.slug && later > at));
    (!is_succeeded && !is_absent).then(|| latest.name.clone())
}

#[test]
fn whatever_the_order_of_arrival_every_view_ends_at_the_latest_answer() {
    for seed in 0..600 {
        let mut random = Rng::with_seed(seed);
        let (existing, mut answers) = story(&mut random);
        random.shuffle(&mut answers);
        let mut console = Console::default();
        for (arrival, at) in &answers {
            console.take(arrival, *at);
        }

        for (arrival, _) in &answers {
            let Arrival::List(kind, listed) = arrival else { continue };
            let shown = console.shown(*kind);
            assert!(shown.is_sorted_by_key(|row| row.name.clone()), "seed {seed}: {kind:?} is out of order");
            for row in listed.iter().chain(&shown) {
                let names: Vec<String> =
                    shown.iter().filter(|other| other.id == row.id).map(|other| other.name.clone()).collect();
                assert_eq!(
                    names,
                    Vec::from_iter(expected_name(&answers, row)),
                    "seed {seed}: {:?} in {kind:?}",
                    row.id
                );
            }
        }
        for (arrival, at) in &answers {
            let Arrival::Team(team) = arrival else { continue };
            let read = console.store.read(&team.row.id);
            let name = read.as_ref().map(|(read, _)| read.team().row.name.clone());
            assert_eq!(name, expected_name(&answers, &team.row), "seed {seed}: the page of {:?}", team.row.id);
            let Some((read, read_at)) = read else { continue };
            assert!(
                read_at >= *at && read.team().total_storage >= team.total_storage,
                "seed {seed}: an earlier read has won"
            );
            assert_eq!((&read.team().connection, &read.team().row.data_storage), (&None, &State::Online));
            assert_eq!(console.store.find(&team.row.slug).unwrap().id, team.row.id, "seed {seed}");
            let is_in_all = console.shown(ListKind::All).iter().any(|row| row.id == team.row.id);
            let is_due = console.store.listed_at(ListKind::All).is_some_and(|listed_at| listed_at < *at);
            assert!(is_in_all || !is_due, "seed {seed}: a new team is missing from the whole portal");
        }
        assert!(existing.iter().all(|team| console.store.gone(&team.row.id).is_none()), "seed {seed}");
    }
}

#[test]
fn a_team_that_was_absent_is_back_once_a_later_answer_has_it() {
    let (mut console, team) = (Console::default(), made(0, 0, 1));
    let listed = Arrival::List(ListKind::Own, vec![Arc::new(team.row.clone())]);
    console.take(&listed, 1);
    console.take(&Arrival::Absent(Slug::from_id(&team.row.id)), 2);
    assert_eq!((console.shown(ListKind::Own).len(), console.store.gone(&team.row.id).unwrap().title()), (0, "0001"));
    console.take(&listed, 3);
    assert_eq!((console.shown(ListKind::Own).len(), console.store.gone(&team.row.id)), (1, None));
}

#[test]
fn the_list_of_all_teams_takes_what_it_lacks_from_the_user_s_own_whichever_is_later() {
    let own = TeamRow { is_mine: true, ..made(0, 0, 1).row };
    let bare = TeamRow { data_storage: State::NotStated, is_mine: false, ..own.clone() };
    for (own_at, all_at) in [(1, 2), (2, 1)] {
        let mut console = Console::default();
        console.take(&Arrival::List(ListKind::All, vec![Arc::new(bare.clone())]), all_at);
        console.take(&Arrival::List(ListKind::Own, vec![Arc::new(own.clone())]), own_at);
        assert_eq!(*console.shown(ListKind::All)[0], own);
    }
}
