//! The progress and controls of a long job.

use super::{
    badge::{Tone, badge},
    button::Button,
    layout::{block, status},
    live, notice,
};
use crate::{
    browser::locale,
    domain::progress::Step,
    prelude::*,
    work::job::{Job, Phase},
};

/// `activity` says what the job does while it runs.
pub fn panel(job: Job, activity: &'static str) -> AnyView {
    // Only this is announced: the running count would never let a screen reader finish.
    let phase = move || match job.phase.get() {
        Phase::Idle | Phase::Running => activity.into(),
        Phase::Paused { until_ms } => {
            t!(
                "Paused to stay within the API’s hourly request limit. It goes on by itself at {time}.",
                time = locale::time(until_ms)
            )
        }
        Phase::Stopped(_) if job.is_active() => t!("Stopping…").into(),
        Phase::Stopped(None) => t!("Stopped: {summary}.", summary = job.tally().summary()),
        Phase::Stopped(Some(_)) => {
            t!("Interrupted by a lost connection or sign-in: {summary}.", summary = job.tally().summary())
        }
        Phase::Finished => t!("Finished: {summary}.", summary = job.tally().summary()),
    };
    let count = live::text(move || if job.is_active() { job.tally().summary() } else { String::new() });
    let bar = markup! {
        <progress
            aria-label=activity
            max=move || job.tally().total.max(1).to_string()
            value=move || job.tally().settled().to_string()
        />
    };
    block("job", vec![block("job-text", vec![status("", phase), block("muted", vec![count])]), controls(job), bar])
}

fn controls(job: Job) -> AnyView {
    let is_stopped = move || matches!(job.phase.get(), Phase::Stopped(_));
    let stop_or_resume = move || {
        Button::changing(move || if is_stopped() { t!("Resume") } else { t!("Stop") }.into())
            .on_click(move || if is_stopped() { job.resume() } else { job.stop() })
    };
    let retry_failed =
        move || Button::new(t!("Retry failed")).on_click(move || job.retry(|step| matches!(step, Step::Failed(_))));
    let retry_unknown = move || {
        Button::new(t!("Check unknown and send again"))
            .on_click(move || job.retry(|step| matches!(step, Step::Unknown(_))))
    };
    block(
        "actions",
        vec![
            live::when(move || !job.is_active() && job.tally().failed > 0, retry_failed),
            live::when(move || !job.is_active() && job.tally().unknown > 0, retry_unknown),
            live::when(move || job.phase.get() != Phase::Finished, stop_or_resume),
        ],
    )
}

/// Once the job rests, the first thing that went wrong. It is usually why all the others did.
pub fn first_problem(job: Job) -> AnyView {
    notice::error_while(move || if job.is_active() { String::new() } else { job.progress.read().first_reason().into() })
}

pub fn tone(step: &Step) -> Tone {
    match step {
        Step::Waiting | Step::Running | Step::Skipped(_) => Tone::Neutral,
        Step::Done(_) => Tone::Good,
        Step::Failed(_) => Tone::Bad,
        Step::Unknown(_) => Tone::Warning,
    }
}

pub fn step(step: &Step) -> Vec<AnyView> {
    vec![badge(tone(step), step.label()), reason(step.reason())]
}

/// A reason beside a badge. A narrow cell may cut it, so it is also the tooltip.
pub fn reason(text: &str) -> AnyView {
    if text.is_empty() {
        live::nothing()
    } else {
        markup! { <span class="muted" title=text.to_owned()>{text.to_owned()}</span> }
    }
}
