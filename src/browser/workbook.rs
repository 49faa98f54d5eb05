//! The worker that reads and writes workbooks. Each task has its own, and dropping the task ends it at once.
//! gloo-worker can neither end a busy worker nor tell that one has failed to load.

use futures::{StreamExt, channel::mpsc};
use js_sys::{Array, Reflect, Uint8Array};
use team_workbook::content::{Fault, Opened};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, Event, Worker, WorkerOptions, WorkerType};

use super::{clock, page};
use crate::text;

pub(crate) const READING_SECONDS: u64 = 15;
const LOADING_SECONDS: u64 = 60;
const WRITING_SECONDS: u64 = 300;

struct Running {
    worker: Worker,
    _listener: Closure<dyn FnMut(Event)>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

/// Starts a worker on a task. Each of its messages is the share that is done, or else the result in an array. Any other
/// means that it could not load.
fn start(task: &Array) -> Option<(Running, mpsc::UnboundedReceiver<JsValue>)> {
    let options = WorkerOptions::new();
    options.set_type(WorkerType::Module);
    let worker =
        Worker::new_with_options(&page::find("meta[name=worker]")?.get_attribute("content")?, &options).ok()?;
    let (post, messages) = mpsc::unbounded();
    let listener = Closure::<dyn FnMut(Event)>::new(move |event: Event| {
        event.prevent_default();
        _ = post.unbounded_send(Reflect::get(&event, &"data".into()).unwrap_or_default());
    });
    worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
    worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
    let running = Running { worker, _listener: listener };
    running.worker.post_message(task).ok().map(|()| (running, messages))
}

/// Runs a task to its end. The result is `undefined` if the task failed.
async fn run(task: &Array, seconds: u64, progress: &dyn Fn(f64)) -> Result<JsValue, String> {
    let unloaded = t!(
        "The part of the console that handles workbooks could not be loaded. Check your connection, or reload the page."
    );
    let (_running, mut messages) = start(task).ok_or(unloaded)?;
    clock::within(LOADING_SECONDS * 1000, messages.next())
        .await
        .flatten()
        .and_then(|first| first.as_f64())
        .ok_or(unloaded)?;
    let result = async {
        loop {
            let message = messages.next().await.unwrap_or_default();
            match message.as_f64() {
                Some(share) => progress(share),
                None => return message.dyn_into::<Array>().map(|result| result.get(0)).unwrap_or_default(),
            }
        }
    };
    let too_slow = || {
        t!(
            "This workbook takes longer than {n} seconds, so it was given up. Use a smaller one.",
            n = text::number(seconds)
        )
    };
    clock::within(seconds * 1000, result).await.ok_or_else(too_slow)
}

/// Opens a workbook, or a text that is not Unicode.
pub(crate) async fn open(
    bytes: &[u8],
    code_page: &str,
    progress: &dyn Fn(f64),
) -> Result<Result<Opened, Fault>, String> {
    let task = Array::of3(&"open".into(), &Uint8Array::from(bytes), &code_page.into());
    let json = run(&task, READING_SECONDS, progress).await?.as_string().unwrap_or_default();
    Ok(serde_json::from_str(&json).unwrap_or(Err(Fault::Damaged)))
}

/// `lines` has the JSON of one `Line` after another.
pub(crate) async fn write(lines: &Blob, progress: &dyn Fn(f64)) -> Result<Blob, String> {
    let written = run(&Array::of2(&"write".into(), lines), WRITING_SECONDS, progress).await?;
    written.dyn_into().map_err(|_| t!("The workbook could not be written. Export fewer rows, or as CSV.").into())
}
