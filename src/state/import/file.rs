//! From a chosen file to its preview, in either mode.

use std::sync::Arc;

use leptos::prelude::*;

use super::{
    column_choices,
    create_run::CreateRun,
    importer::{ChosenFile, ImportRun, Importer},
    update_run::UpdateRun,
};
use crate::{
    browser::clock::{self, TimeSlice},
    domain::{
        config::StorageUnit,
        spreadsheet::{
            read::{
                applied::AppliedCells,
                columns::{ColumnUse, Mode},
                new_teams,
                options::{HeaderRow, ReadOptions},
                outline::Outline,
                updates,
            },
            write::baseline_sheet,
        },
    },
    writing::history::applied,
};

impl Importer {
    /// Starts the preview of a file, or says why there is none. Nothing is written.
    pub(crate) fn take_file(self, opened: Result<ChosenFile, String>) {
        self.chosen.set(opened.clone().ok());
        match opened {
            Ok(_) => self.change_table(|_| ()),
            Err(reason) => {
                self.outline.set(None);
                self.refuse(reason);
            }
        }
    }

    /// For a change of mode or sheet, after which the header and the columns have to be found anew.
    pub(crate) fn change_table(self, edit: impl FnOnce(&mut ReadOptions)) {
        let mut options = self.options.get_untracked();
        edit(&mut options);
        (options.header, options.assignment) = Default::default();
        self.is_recalled.set(self.recall_columns(&mut options));
        self.change_options(|current| *current = options);
    }

    /// Takes over what the user chose for a file with one of these rows as its header. Says whether there was such a file.
    fn recall_columns(self, options: &mut ReadOptions) -> bool {
        let outline = self.chosen.get_untracked().and_then(|file| Outline::of(&file.source, options, self.unit()).ok());
        let Some(Outline { top_rows, header_line, .. }) = outline else { return false };
        let Some((line, assignment)) =
            top_rows.iter().find_map(|row| Some((row.line, column_choices::recall(&row.key, options.mode)?)))
        else {
            return false;
        };
        if header_line != Some(line) {
            options.header = HeaderRow::Line(line);
        }
        options.assignment = assignment;
        true
    }

    pub(crate) fn assign_column(self, position: usize, chosen: ColumnUse) {
        let Some(outline) = self.outline.get_untracked() else { return };
        let mut assignment = outline.assignment();
        assignment.insert(position, chosen);
        self.change_options(|options| options.assignment = assignment);
        self.remember_columns();
    }

    pub(crate) fn choose_header(self, header: HeaderRow) {
        self.forget_columns();
        self.change_options(|options| (options.header, options.assignment) = (header, Default::default()));
        self.remember_columns();
    }

    /// Goes back to what the reader finds by itself.
    pub(crate) fn reset_columns(self) {
        self.forget_columns();
        self.change_table(|_| ());
    }

    fn remember_columns(self) {
        self.is_recalled.set(false);
        if let Some(outline) = self.outline.get_untracked()
            && let Some(key) = outline.key()
        {
            let is_doubled = outline.columns.iter().any(|column| outline.is_doubled(column));
            column_choices::remember(key, (!is_doubled).then(|| outline.assignment()).as_ref());
        }
    }

    fn forget_columns(self) {
        if let Some(key) = self.outline.get_untracked().as_ref().and_then(Outline::key) {
            column_choices::remember(key, None);
        }
    }

    pub(crate) fn change_options(self, edit: impl FnOnce(&mut ReadOptions)) {
        edit(&mut self.options.write());
        let Some(file) = self.chosen.get_untracked() else { return };
        if let Err(reason) = self.preview(file, self.options.get_untracked()) {
            self.refuse(reason);
        }
    }

    fn unit(self) -> StorageUnit {
        self.writer.client.environment().storage_unit
    }

    fn preview(self, file: ChosenFile, options: ReadOptions) -> Result<(), String> {
        self.replace_run(ImportRun::None);
        let outline = Outline::of(&file.source, &options, self.unit());
        self.outline.set(outline.clone().ok());
        if outline?.question.is_some() {
            return Ok(());
        }
        match options.mode {
            Mode::Create => self.writer.client.lifetime.spawn(self.preview_new_teams(file, options)),
            Mode::Update => self.writer.client.lifetime.spawn(self.preview_update(file, options)),
        }
        Ok(())
    }

    /// Whether a preview that has waited is still the one to show.
    fn is_wanted(self, file: &ChosenFile, options: &ReadOptions) -> bool {
        let is_same_file =
            self.chosen.read_untracked().as_ref().is_some_and(|now| Arc::ptr_eq(&now.source, &file.source));
        is_same_file && *self.options.read_untracked() == *options && !untrack(|| self.is_writing())
    }

    /// The page gets a turn after the file is opened, while its rows are read, and before they are checked.
    async fn preview_new_teams(self, file: ChosenFile, options: ReadOptions) {
        clock::yield_to_page().await;
        let mut slice = TimeSlice::new();
        let read =
            new_teams::read_with_pauses(&file.source, &options, self.unit(), &mut async || slice.yield_if_due().await)
                .await;
        clock::yield_to_page().await;
        match read {
            _ if !self.is_wanted(&file, &options) => {}
            Ok((teams, notes)) => {
                self.replace_run(ImportRun::Create(CreateRun::new(self.writer, file.name, teams, notes).into()))
            }
            Err(reason) => self.refuse(reason),
        }
    }

    async fn preview_update(self, file: ChosenFile, options: ReadOptions) {
        let workbook = file.source.exported_sheet().map(baseline_sheet::workbook_id);
        let applied = match &workbook {
            Some(workbook) => applied::applied_cells(workbook, &self.writer.history.read("").await.entries),
            None => AppliedCells::default(),
        };
        clock::yield_to_page().await;
        let (here, mut slice) = (self.writer.client.origin(), TimeSlice::new());
        let mut pause = async || slice.yield_if_due().await;
        let read =
            updates::read_with_pauses(&file.source, &options, self.unit(), Some(&here), &applied, &mut pause).await;
        clock::yield_to_page().await;
        self.writer.directory.wait_for_lists().await;
        match read {
            _ if !self.is_wanted(&file, &options) => {}
            Ok(changes) => {
                let run = UpdateRun::new(self.writer, changes, workbook);
                run.match_rows(false);
                self.replace_run(ImportRun::Update(run.into()));
            }
            Err(reason) => self.refuse(reason),
        }
    }
}
