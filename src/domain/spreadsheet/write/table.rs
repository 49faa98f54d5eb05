//! A table to export, whose rows are made only as they are written.

use std::{iter, sync::Arc};

use team_workbook::layout::{Cell, Heading, Line};

use super::{
    baseline_sheet::{self, Origin},
    csv::CsvSheet,
};
use crate::domain::team::Field;

type RowAt = Arc<dyn Fn(usize) -> Option<Vec<Cell>> + Send + Sync>;

#[derive(Clone)]
pub(crate) struct ExportTable {
    /// What the file's name starts with.
    pub(crate) stem: &'static str,
    title: &'static str,
    headings: Vec<Heading>,
    count: usize,
    row_at: RowAt,
    exported: Option<(Vec<Field>, RowAt)>,
}

fn rows_of<T: Send + Sync + 'static>(
    items: Arc<Vec<T>>,
    cells: impl Fn(&T) -> Vec<Cell> + Send + Sync + 'static,
) -> RowAt {
    Arc::new(move |position| items.get(position).map(&cells))
}

fn each(row_at: &RowAt) -> impl Iterator<Item = Vec<Cell>> {
    (0..).map_while(|position| row_at(position))
}

impl ExportTable {
    pub(crate) fn new<T: Send + Sync + 'static>(
        (stem, title): (&'static str, &'static str),
        headings: impl IntoIterator<Item = impl Into<Heading>>,
        items: Arc<Vec<T>>,
        cells: impl Fn(&T) -> Vec<Cell> + Send + Sync + 'static,
    ) -> Self {
        let headings = headings.into_iter().map(Into::into).collect();
        Self { stem, title, headings, count: items.len(), row_at: rows_of(items, cells), exported: None }
    }

    /// Lets the workbook come back as an update. `values` gives a team's id, and then its value for each field.
    pub(super) fn with_exported<T: Send + Sync + 'static>(
        self,
        fields: Vec<Field>,
        items: Arc<Vec<T>>,
        values: impl Fn(&T) -> Vec<Cell> + Send + Sync + 'static,
    ) -> Self {
        Self { exported: Some((fields, rows_of(items, values))), ..self }
    }

    /// Adds columns at the end. `cells` gives those of the row at a position.
    pub(super) fn followed_by(
        mut self,
        headings: Vec<Heading>,
        cells: impl Fn(usize) -> Vec<Cell> + Send + Sync + 'static,
    ) -> Self {
        let (width, earlier) = (self.headings.len(), self.row_at);
        self.headings.extend(headings);
        self.row_at = Arc::new(move |position| {
            let mut row = earlier(position)?;
            row.resize(width, Cell::from(""));
            row.extend(cells(position));
            Some(row)
        });
        self
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn text_rows(&self) -> impl Iterator<Item = Vec<String>> {
        let header = self.headings.iter().map(|heading| heading.title.clone()).collect();
        iter::once(header).chain(each(&self.row_at).map(|cells| cells.into_iter().map(Cell::into_text).collect()))
    }

    /// The CSV file, row by row.
    pub(crate) fn csv(&self, separator: char) -> impl Iterator<Item = String> {
        let mut sheet = CsvSheet::new(separator);
        self.text_rows().map(move |row| {
            sheet.owned_row(&row);
            sheet.take()
        })
    }

    pub(crate) fn workbook(&self, origin: &Origin) -> impl Iterator<Item = Line> {
        let table = Line::Table { name: self.title.into(), headings: self.headings.clone() };
        let hidden = self.exported.iter().flat_map(|(fields, row_at)| {
            baseline_sheet::head(origin, fields).into_iter().chain(each(row_at).map(Line::Row))
        });
        iter::once(table).chain(each(&self.row_at).map(Line::Row)).chain(hidden)
    }
}
