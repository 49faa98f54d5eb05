#[deprecated = "write Leptos components"]
pub mod badge {
    use leptos::prelude::*;

    pub use crate::ui::content::badge::Tone;
    use crate::{
        domain::{
            date::Date,
            team::{State, setting::Expiry},
        },
        ui::content::{Badge, ExpiryBadge, StateBadge},
    };

    pub fn badge(tone: Tone, word: &str) -> AnyView {
        markup! { <Badge tone word /> }
    }

    pub fn state_class(state: &State) -> &'static str {
        Tone::class_of(state)
    }

    pub fn state(state: &State) -> AnyView {
        markup! { <StateBadge state=state.clone() /> }
    }

    pub fn expiry(expiry: &Expiry, today: Date) -> AnyView {
        markup! { <ExpiryBadge expiry=expiry.clone() today /> }
    }
}

#[deprecated = "write Leptos components"]
pub mod dialog {
    use leptos::prelude::*;

    pub use crate::ui::surfaces::dialog::close;
    use crate::{released::signal::Handler, ui::surfaces::Dialog};

    pub fn dialog(id: &'static str, title: &str, close: Handler<()>, content: Vec<AnyView>) -> AnyView {
        markup! { <Dialog id title=title.to_owned() on_close=close.0>{content}</Dialog> }
    }
}

#[deprecated = "write Leptos components"]
pub mod icon {
    use leptos::prelude::*;

    use crate::ui::content::{Icon as IconView, IconName};

    #[derive(Clone, Copy)]
    pub enum Icon {
        Back,
        Close,
        Copy,
        Download,
        Plus,
        Refresh,
        Search,
    }

    pub fn icon(icon: Icon) -> AnyView {
        let name = match icon {
            Icon::Back => IconName::Back,
            Icon::Close => IconName::Close,
            Icon::Copy => IconName::Copy,
            Icon::Download => IconName::Download,
            Icon::Plus => IconName::Plus,
            Icon::Refresh => IconName::Refresh,
            Icon::Search => IconName::Search,
        };
        markup! { <IconView name /> }
    }
}

#[deprecated = "write Leptos components"]
pub mod job {
    use leptos::prelude::*;

    use crate::{
        domain::progress::Step,
        ui::content::{
            FirstProblem, JobPanel, Reason, Tone,
            job::{StepBadge, tone_of},
        },
        work::job::Job,
    };

    pub fn panel(job: Job, activity: &'static str) -> AnyView {
        markup! { <JobPanel job=job.inner activity /> }
    }

    pub fn first_problem(job: Job) -> AnyView {
        markup! { <FirstProblem job=job.inner /> }
    }

    pub fn tone(step: &Step) -> Tone {
        tone_of(step)
    }

    pub fn step(step: &Step) -> Vec<AnyView> {
        vec![markup! { <StepBadge step=step.clone() /> }]
    }

    pub fn reason(text: &str) -> AnyView {
        markup! { <Reason text /> }
    }
}

#[deprecated = "write Leptos components"]
pub mod layout {
    use leptos::prelude::*;

    pub use crate::ui::surfaces::tab_title::set_title;
    use crate::{
        released::signal::Shareable,
        ui::{
            content::{EmptyState, Skeleton, Status},
            surfaces::{Card, Fact},
        },
    };

    pub fn block(class: &'static str, content: Vec<AnyView>) -> AnyView {
        markup! { <div class=class>{content}</div> }
    }

    pub fn inline(class: &'static str, text: &str) -> AnyView {
        markup! { <span class=class>{text.to_owned()}</span> }
    }

    pub fn paragraph(class: &'static str, text: &str) -> AnyView {
        markup! { <p class=class>{text.to_owned()}</p> }
    }

    pub fn muted(text: &str) -> AnyView {
        inline("muted", text)
    }

    pub fn status(class: &'static str, text: impl Fn() -> String + Shareable) -> AnyView {
        markup! { <Status class text /> }
    }

    pub fn heading(content: AnyView) -> AnyView {
        markup! { <h1 tabindex="-1">{content}</h1> }
    }

    pub fn page_header(title: &'static str, actions: Vec<AnyView>) -> AnyView {
        Effect::new(move || set_title(title));
        block("page-header", vec![heading(title.into_any()), block("actions", actions)])
    }

    pub fn card(title: &str, content: Vec<AnyView>) -> AnyView {
        markup! { <Card title>{content}</Card> }
    }

    pub fn facts(facts: Vec<(&str, AnyView)>) -> AnyView {
        let fact = |(term, value): (&str, AnyView)| markup! { <Fact term>{value}</Fact> };
        markup! { <dl class="facts">{facts.into_iter().map(fact).collect_view()}</dl> }
    }

    pub fn empty_state(title: &str, advice: &str, actions: Vec<AnyView>) -> AnyView {
        markup! { <EmptyState title advice>{actions}</EmptyState> }
    }

    pub fn skeleton() -> AnyView {
        markup! { <Skeleton /> }
    }
}

#[deprecated = "write Leptos components"]
pub mod live {
    use leptos::prelude::*;

    use crate::{
        released::signal::Shareable,
        ui::content::{Keyed, Text},
    };

    pub fn nothing() -> AnyView {
        ().into_any()
    }

    pub fn text(text: impl Fn() -> String + Shareable) -> AnyView {
        markup! { <Text text /> }
    }

    pub fn keyed<K: Clone + PartialEq + Shareable>(
        key: impl Fn() -> K + Shareable,
        view: impl Fn(K) -> AnyView + Shareable,
    ) -> AnyView {
        markup! { <Keyed on=key children=view /> }
    }

    pub fn when(condition: impl Fn() -> bool + Shareable, view: impl Fn() -> AnyView + Shareable) -> AnyView {
        keyed(condition, move |holds| if holds { view() } else { nothing() })
    }

    pub fn with_text(text: impl Fn() -> String + Shareable, view: fn(String) -> AnyView) -> AnyView {
        keyed(text, move |text| if text.is_empty() { nothing() } else { view(text) })
    }
}

#[deprecated = "write Leptos components"]
pub mod meter {
    use leptos::prelude::*;

    use crate::{
        domain::team::{Usage, quota::Standing},
        ui::content::{Measure, Meter},
    };

    pub fn meter(label: &'static str, usage: Usage, amount: fn(u64) -> String) -> AnyView {
        markup! { <Meter label usage amount /> }
    }

    pub fn labels() -> [&'static str; 3] {
        Measure::all().map(|measure| measure.label)
    }

    pub fn meters(standing: &Standing) -> [AnyView; 3] {
        Measure::all().map(|Measure { label, usage, amount, .. }| meter(label, usage(standing), amount))
    }
}

#[deprecated = "write Leptos components"]
pub mod notice {
    use std::sync::Mutex;

    use leptos::prelude::*;

    use crate::{
        released::signal::{Derived, Handler, Shareable},
        ui::content::{LoadProblem, Message, Tone, UnreadableRows},
        work::remote::Load,
    };

    fn notice(tone: Tone, text: &str, actions: Vec<AnyView>) -> AnyView {
        // The text never changes, so the actions are asked for once.
        let actions = Mutex::new(actions);
        markup! { <Message tone text=text.to_owned()>{actions.lock().ok().map(|mut actions| std::mem::take(&mut *actions))}</Message> }
    }

    pub fn info(text: &str, actions: Vec<AnyView>) -> AnyView {
        notice(Tone::Neutral, text, actions)
    }

    pub fn warning(text: &str, actions: Vec<AnyView>) -> AnyView {
        notice(Tone::Warning, text, actions)
    }

    pub fn error(text: &str, actions: Vec<AnyView>) -> AnyView {
        notice(Tone::Bad, text, actions)
    }

    pub fn error_while(text: impl Fn() -> String + Shareable) -> AnyView {
        markup! { <Message tone=Tone::Bad text /> }
    }

    pub fn load_problem(load: Derived<Load>, retry: Handler<()>) -> AnyView {
        markup! { <LoadProblem load=move || load.read().live() on_retry=retry.0 /> }
    }

    pub fn unreadable_rows(count: usize) -> AnyView {
        markup! { <UnreadableRows count /> }
    }
}
