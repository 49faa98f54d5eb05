//! The user comes back when all is calm, and opens other pages before the history.

use std::sync::Arc;

use crate::{
    domain::progress::Step,
    simulation::{
        faults::Fault,
        judge::Exemption,
        model_server::{COLLEAGUES_CUSTOMER, ModelTeam},
        screens::EntryScreen,
        tab::Tab,
    },
};

pub(super) async fn look_around(tab: &Tab, action: usize) -> Option<()> {
    let runs = tab.world.storage.runs();
    let entry = tab.entry_screen(action).await.ok()??;
    if !runs.0.is_empty() {
        return None;
    }
    if !entry.offers_continue && runs == tab.world.storage.runs() {
        // Every page looks for unfinished work, and takes a job that has none off the index.
        tab.writer().store.list_job(&tab.world.entry_of(action), false).await;
        let is_indexed = tab.entry_screen(action).await.ok()??.is_indexed;
        let is_in_tab = !tab.page.records.borrow().is_empty();
        let has_run_since = runs != tab.world.storage.runs();
        tab.world.expect(
            "a finished job leaves the index",
            !is_indexed || is_in_tab || has_run_since,
            &[],
            String::new,
        );
    }
    if entry.tally.unknown == 0 {
        return None;
    }

    let (first_teams, teams) = {
        let server = tab.world.server.borrow();
        (server.first_teams.clone(), server.teams.clone())
    };
    let (successors, others): (Vec<ModelTeam>, Vec<ModelTeam>) =
        teams.into_iter().partition(|team| team.owner == COLLEAGUES_CUSTOMER);
    let after_successors = open_each(tab, action, &successors).await?;
    let after_all = open_each(tab, action, &[first_teams, others].concat()).await?;
    tab.open_history().await;
    let in_history = tab.entry_screen(action).await.ok()??;
    if runs != tab.world.storage.runs() {
        return None;
    }

    let has_fired = |fault: Fault| tab.world.fired.borrow().contains(&fault);
    let is_lost = (Exemption::StorageFailed, has_fired(Fault::StoreFails) || has_fired(Fault::RecordDamaged));
    let steps = |entry: &EntryScreen| -> Vec<Step> { entry.rows.iter().map(|row| row.step.clone()).collect() };
    tab.world.expect(
        "another team at the same slug settles nothing",
        steps(&entry) == steps(&after_successors),
        &[is_lost],
        || format!("{after_successors:?}"),
    );
    // A new team is known by its name.
    let may_be_renamed = (Exemption::ChangedAgainByAnother, has_fired(Fault::ColleagueEdits));
    tab.world.expect(
        "opening a team settles its writes",
        after_all.tally.done == in_history.tally.done,
        &[is_lost, may_be_renamed],
        || format!("{after_all:?}"),
    );
    Some(())
}

async fn open_each(tab: &Tab, action: usize, teams: &[ModelTeam]) -> Option<EntryScreen> {
    for team in teams {
        _ = tab.read_patiently(&Arc::new(team.as_read().row)).await;
    }
    tab.entry_screen(action).await.ok()?
}
