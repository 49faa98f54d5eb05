//! Creating and updating teams from a file.

pub(crate) mod batch;
pub(crate) mod check_rows;
pub(crate) mod column_choices;
pub(crate) mod create_run;
pub(crate) mod file;
pub(crate) mod importer;
pub(crate) mod update_run;
