//! From a chosen file to its preview, in either mode, and the writing of an update.

use std::sync::Arc;

use leptos::prelude::*;

use super::importer::{ChosenFile, Importer};
use crate::domain::{
    history::ActionKind,
    spreadsheet::read::{columns::Mode, header::ReadOptions, new_teams, updates},
};

impl Importer {
    /// Starts the preview of a file, or says why there is none. Nothing is written.
    pub(crate) fn take_file(self, opened: Result<ChosenFile, String>) {
        self.chosen.set(opened.clone().ok());
        match opened {
            Ok(_) => self.change_options(|_| ()),
            Err(reason) => self.refuse(reason),
        }
    }

    pub(crate) fn change_options(self, edit: impl FnOnce(&mut ReadOptions)) {
        edit(&mut self.options.write());
        let Some(file) = self.chosen.get_untracked() else { return };
        if let Err(reason) = self.preview(&file, &self.options.get_untracked()) {
            self.refuse(reason);
        }
    }

    fn preview(self, file: &ChosenFile, options: &ReadOptions) -> Result<(), String> {
        self.clear_preview();
        let unit = self.writer.client.environment().storage_unit;
        match options.mode {
            Mode::Create => {
                let (teams, notes) = new_teams::from_source(&file.source, options, unit)?;
                self.notes.set(notes);
                self.check_import(file.name.clone(), teams);
            }
            Mode::Update => {
                let changes = updates::read(&file.source, options, unit, Some(&self.writer.client.origin()))?;
                self.notes.set(changes.notes.clone());
                self.updater.file.set(Some(Arc::new(changes)));
                self.match_update(false);
            }
        }
        Ok(())
    }

    pub(crate) fn match_update(self, is_agreed: bool) {
        self.writer.client.lifetime.spawn(self.updater.match_rows(
            self.writer.directory,
            self.writer.people,
            is_agreed,
        ));
    }

    pub(crate) fn run_update(self, reason: &str) -> Result<(), String> {
        self.updater.changes.apply(ActionKind::Update, reason, Box::new(move |tally, _| self.report_import(tally)))
    }
}
