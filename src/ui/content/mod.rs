//! What a page shows.

pub(crate) mod badge;
pub(crate) mod cut_text;
mod icon;
pub(crate) mod job;
mod keyed;
mod loaded;
pub(crate) mod meter;
mod notice;
mod team_name;
mod words;

pub(crate) use self::{
    badge::{Badge, ExpiryBadge, StateBadge, Tone},
    icon::{Icon, IconName},
    job::{CancellableProgress, FirstProblem, JobPanel, Reason, StepBadge, TimeLeft},
    keyed::Keyed,
    loaded::{LoadProblem, Loaded, UnreadableRows},
    meter::{Measure, Meter},
    notice::{EmptyState, Message, Skeleton},
    team_name::TeamName,
    words::{BeforeAndAfter, Status, Text, UserText},
};
