//! Prints the rows that the import reads from a file, without a browser or a server:
//! `cargo run --example read_import -- orders.csv`

use std::{env, fs, process::ExitCode};

use team_console::domain::{
    environment::StorageUnit,
    spreadsheet::import::{self, Import},
};

fn read() -> Result<Import, String> {
    let path = env::args().nth(1).ok_or("Usage: cargo run --example read_import -- FILE")?;
    import::read(&fs::read(&path).map_err(|error| format!("{path}: {error}"))?, StorageUnit::Megabytes)
}

fn main() -> ExitCode {
    let file = match read() {
        Ok(file) => file,
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    };
    if file.assumed_code_page {
        eprintln!("Read as Windows-1252.");
    }
    if !file.unused_columns.is_empty() {
        eprintln!("Columns not used: {}", file.unused_columns.join(", "));
    }
    for row in &file.rows {
        match &row.order {
            Ok(order) => {
                let team = &order.team;
                let slug = team.slug.as_ref().map_or("", |slug| slug.as_str());
                let details =
                    team.details.iter().map(|(field, value)| format!(" {}={}", field.key(), value.comparable()));
                println!("{:?} owner={} slug={slug}{}", team.name, team.owner.as_str(), details.collect::<String>());
            }
            Err(fault) => eprintln!("Line {}: {fault}", row.line),
        }
    }
    if file.rows.iter().all(|row| row.order.is_ok()) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
