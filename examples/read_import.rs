//! Prints the rows that the import reads from a file, without a browser or a server.

use std::{env, fs, panic, process::ExitCode};

use team_console::domain::spreadsheet::dry_run::{self, DryRun, Options};

const USAGE: &str = "Usage: cargo run --example read_import -- [--update] [--sheet NAME] [--code-page NAME] [--hidden-rows] \
     [--header-line N] [--column COLUMN=USE]... [--pasted] FILE";

fn read() -> Result<DryRun, String> {
    let (mut arguments, mut options, mut path) = (env::args().skip(1), Options::default(), None);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--update" => options.update = true,
            "--hidden-rows" => options.hidden_rows = true,
            "--pasted" => options.pasted = true,
            "--column" => options.columns.push(arguments.next().ok_or(USAGE)?),
            "--header-line" => {
                options.header_line = Some(arguments.next().and_then(|line| line.parse().ok()).ok_or(USAGE)?)
            }
            "--sheet" => options.sheet = Some(arguments.next().ok_or(USAGE)?),
            "--code-page" => options.code_page = Some(arguments.next().ok_or(USAGE)?),
            _ if path.is_none() => path = Some(argument),
            _ => return Err(USAGE.into()),
        }
    }
    let path = path.ok_or(USAGE)?;
    let bytes = fs::read(&path).map_err(|error| format!("{path}: {error}"))?;
    // calamine may panic on a damaged file. In the page, that ends only the worker.
    panic::catch_unwind(|| dry_run::run(&bytes, options)).map_err(|_| "This workbook is damaged.")?
}

fn main() -> ExitCode {
    let DryRun { notes, rows } = read().unwrap_or_else(|error| DryRun { notes: Vec::new(), rows: vec![Err(error)] });
    notes.iter().for_each(|remark| eprintln!("{remark}"));
    for row in &rows {
        match row {
            Ok(values) => println!("{values}"),
            Err(fault) => eprintln!("{fault}"),
        }
    }
    if rows.iter().all(Result::is_ok) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
