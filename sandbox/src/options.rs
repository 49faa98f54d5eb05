use std::path::PathBuf;

use clap::Parser;

/// A local Team Management Service with made-up data. It listens on 127.0.0.1 only.
#[derive(Parser)]
// The scripts give a --site that the user's own must be able to replace.
#[command(version, args_override_self = true)]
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
    /// Make each slug from the name, whichever is given
    #[arg(long)]
    pub ignore_slug: bool,
    /// Number a given slug that is taken, in place of refusing it
    #[arg(long)]
    pub number_taken_slug: bool,
    /// Answer 403 for a team that does not exist
    #[arg(long)]
    pub forbid_unknown: bool,
    /// Let `rights` be the caller's, which only an owner has
    #[arg(long)]
    pub rights_follow_caller: bool,
    /// Give `usedSpace` in bytes, with `usedSpaceMB` beside it
    #[arg(long)]
    pub used_space_in_bytes: bool,
    /// The word before the token in Authorization
    #[arg(long, default_value = "BimPlus")]
    pub scheme: String,
    /// Send no CORS headers
    #[arg(long)]
    pub no_cors: bool,
    /// Send no X-RateLimit headers
    #[arg(long)]
    pub no_rate_headers: bool,
    /// The most rows in one answer from the list of all teams
    #[arg(long)]
    pub list_cap: Option<u32>,
    /// The pageIndex of that list's first page
    #[arg(long, default_value_t = 0)]
    pub first_page: u32,
    /// Let that list ignore pageSize and pageIndex
    #[arg(long)]
    pub no_paging: bool,
}

impl Options {
    /// From the database's megabytes to the unit of `usedSpace`.
    pub fn space_factor(&self) -> i64 {
        if self.used_space_in_bytes { 1 << 20 } else { 1 }
    }
}
