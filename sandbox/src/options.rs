use std::path::PathBuf;

use clap::Parser;

/// A local Team Management Service with made-up data. It listens on 127.0.0.1 only.
#[derive(Parser)]
#[command(version)]
pub struct Options {
    /// Port to listen on; 0 takes a free one
    #[arg(long, default_value_t = 8080)]
    pub port: u16,
    /// Folder for the database
    #[arg(long, default_value = ".sandbox")]
    pub data: PathBuf,
    /// Sample teams to put in a new database
    #[arg(long, default_value_t = 60)]
    pub teams: u32,
    /// Folder with the built console
    #[arg(long, default_value = "dist")]
    pub site: PathBuf,
    /// File to serve as config.json in place of the built-in one
    #[arg(long)]
    pub config: Option<PathBuf>,
    /// Requests allowed in an hour
    #[arg(long, default_value_t = 5000)]
    pub rate_limit: u32,
    /// Offer the six documented calls and answer 404 to all else
    #[arg(long)]
    pub core_only: bool,
    /// Let PUT reset the fields that it leaves out
    #[arg(long)]
    pub put_replaces: bool,
    /// Let PUT ignore `status`
    #[arg(long)]
    pub put_ignores_status: bool,
    /// Let only the admin token delete
    #[arg(long)]
    pub separate_delete: bool,
}
