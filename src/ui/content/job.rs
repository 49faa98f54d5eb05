//! The progress and controls of a long job.

use leptos::prelude::*;

use super::{
    badge::{Badge, Tone},
    notice::Message,
    words::{Status, Text},
};
use crate::{
    api::api_error::ApiError,
    browser::locale,
    domain::{overview::kept, progress::Step},
    state::job::Job,
    ui::controls::Button,
    writing::{
        history::store::EntryError,
        jobs::phase::{PauseReason, Phase, StopReason},
    },
};

/// How far a job is, with buttons to stop, resume and retry it.
///
/// ```rsx
/// <JobPanel job activity=t!("Reading the teams…") only_reads=true />
/// ```
#[component]
pub(crate) fn JobPanel(
    /// The job.
    #[prop(into)]
    job: Signal<Job>,
    /// What it does while it runs.
    activity: &'static str,
    /// For a job that changes nothing.
    #[prop(optional)]
    only_reads: bool,
    /// Stands after the running count.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let summary = move || if only_reads { job.read().tally().reading_summary() } else { job.read().tally().summary() };
    // Only this is announced: the running count would never let a screen reader finish.
    let phase = move || match job.read().phase() {
        Phase::Idle | Phase::Running => activity.into(),
        Phase::Paused { reason: PauseReason::Outage(ApiError::Offline), .. } => {
            t!("Waiting: you are offline. It goes on by itself once you are online again.").into()
        }
        Phase::Paused { reason: PauseReason::Outage(cause), .. } => {
            format!("{} {}", t!("Paused; it goes on by itself."), cause.message())
        }
        Phase::Paused { until_ms, reason: PauseReason::RequestLimit } => t!(
            "Paused to stay within the server’s hourly limit. It goes on by itself at {time}.",
            time = locale::time(until_ms)
        ),
        Phase::Stopped(_) if job.read().is_active() => t!("Stopping…").into(),
        Phase::Stopped(StopReason::RunsElsewhere) => t!("This job is running in another tab.").into(),
        Phase::Stopped(StopReason::EntryChanged) => {
            t!("Nothing was written, because the history’s entry has changed since the preview. Start from it again.")
                .into()
        }
        Phase::Stopped(StopReason::EntryUnreadable) => EntryError::Unreadable.words().into(),
        Phase::Stopped(StopReason::User) => t!("Stopped: {summary}.", summary = summary()),
        Phase::Stopped(StopReason::SignInExpired) => {
            t!("Interrupted because the sign-in has expired: {summary}.", summary = summary())
        }
        Phase::Finished if only_reads => summary() + ".",
        Phase::Finished => t!("Finished: {summary}.", summary = summary()),
    };
    let next_try = move || match job.read().phase() {
        Phase::Paused { until_ms, reason: PauseReason::Outage(_) } => {
            t!("Next try at {time}.", time = locale::exact_time(until_ms))
        }
        _ => String::new(),
    };
    let count = move || if job.read().is_active() { summary() } else { String::new() };
    view! {
        <div class="job">
            <div class="job-text">
                <Status text=phase />
                <div class="muted marks">
                    <Text text=count />
                    <Text text=next_try />
                    {children.map(|more| more())}
                </div>
            </div>
            <JobControls job />
            <progress
                aria-label=activity
                max=move || job.read().tally().total.max(1).to_string()
                value=move || job.read().tally().settled().to_string()
            />
        </div>
    }
}

#[component]
fn JobControls(job: Signal<Job>) -> impl IntoView {
    let is_stopped = move || matches!(job.read().phase(), Phase::Stopped(_));
    let has_failed = move || !job.read().is_active() && job.read().tally().failed + job.read().tally().unknown > 0;
    let is_waiting = move || matches!(job.read().phase(), Phase::Paused { reason: PauseReason::Outage(_), .. });
    // An item in doubt is read before it is sent again, so trying it again is harmless.
    let resume = move || job.get().retry(|step| matches!(step, Step::Unknown(_)));
    view! {
        <div class="actions">
            <Show when=has_failed>
                <Button on_click=move || {
                    job.get().retry(|step| matches!(step, Step::Failed(_) | Step::Unknown(_)))
                }>{t!("Retry failed")}</Button>
            </Show>
            <Show when=is_waiting>
                <Button on_click=move || job.get().resume()>{t!("Try now")}</Button>
            </Show>
            <Show when=move || job.read().phase() != Phase::Finished>
                <Button on_click=move || if is_stopped() { resume() } else { job.get().stop() }>
                    <Text text=move || if is_stopped() { t!("Resume") } else { t!("Stop") } />
                </Button>
            </Show>
        </div>
    }
}

/// How long a running job has left.
///
/// ```rsx
/// <JobPanel job activity=t!("Working…")><TimeLeft job /></JobPanel>
/// ```
#[component]
pub(crate) fn TimeLeft(
    /// The job.
    #[prop(into)]
    job: Signal<Job>,
) -> impl IntoView {
    let is_on_its_way =
        move || matches!(job.read().phase(), Phase::Running | Phase::Paused { reason: PauseReason::RequestLimit, .. });
    let text = move || match job.read().time_left_ms() {
        Some(ms) if is_on_its_way() => kept::time_left(ms),
        _ => String::new(),
    };
    view! { <Text text /> }
}

/// Work that takes no requests, with its progress and a way to cancel it.
///
/// ```rsx
/// <CancellableProgress class="notice" activity=t!("Reading the file…") share on_cancel=cancel />
/// ```
#[component]
pub(crate) fn CancellableProgress(
    /// What it looks like.
    class: &'static str,
    /// What is being done.
    activity: &'static str,
    /// From 0 to 1.
    #[prop(into)]
    share: Signal<f64>,
    /// Called when the user cancels.
    #[prop(into)]
    on_cancel: Callback<()>,
) -> impl IntoView {
    let percent =
        move || share.try_get().filter(|share| *share > 0.0).map(|share| ((share * 100.0) as u32).to_string());
    view! {
        <div class=format!("{class} waiting") role="status">
            <p>{activity}</p>
            <progress aria-label=activity max="100" value=percent />
            <Button on_click=on_cancel>{t!("Cancel")}</Button>
        </div>
    }
}

/// The first thing that went wrong in a job that has ended. It is usually why all the others did.
///
/// ```rsx
/// <FirstProblem job />
/// ```
#[component]
pub(crate) fn FirstProblem(
    /// The job.
    #[prop(into)]
    job: Signal<Job>,
) -> impl IntoView {
    let text =
        move || if job.read().is_active() { String::new() } else { job.read().progress.read().first_reason().into() };
    view! { <Message tone=Tone::Bad text takes_focus=true /> }
}

pub(crate) fn tone_of(step: &Step) -> Tone {
    match step {
        Step::Waiting | Step::Running | Step::Skipped(_) => Tone::Neutral,
        Step::Done(_) => Tone::Good,
        Step::Failed(_) => Tone::Bad,
        Step::Unknown(_) => Tone::Warning,
    }
}

/// What became of one item of a job.
///
/// ```rsx
/// <StepBadge step=Step::Waiting />
/// ```
#[component]
pub(crate) fn StepBadge(
    /// The item's step.
    step: Step,
) -> impl IntoView {
    view! {
        <Badge tone=tone_of(&step) word=step.label() />
        <Reason text=step.reason() />
    }
}

/// A reason beside a badge.
///
/// ```rsx
/// <Reason text=step.reason() />
/// ```
#[component]
pub(crate) fn Reason(
    /// Nothing is drawn where it is empty.
    #[prop(into)]
    text: String,
) -> impl IntoView {
    (!text.is_empty()).then(|| {
        view! {
            <span class="muted reason">
                <Text text />
            </span>
        }
    })
}
