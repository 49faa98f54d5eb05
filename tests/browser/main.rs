//! Components, storage and the API client in a real browser. `run.js` starts the sandbox for them.
#![cfg(test)]
#![cfg(target_arch = "wasm32")]

mod client;
mod components;
mod stores;

use team_console::browser::clock;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

/// Waits for a condition, and fails if it does not come.
async fn until(condition: impl Fn() -> bool) {
    let deadline = clock::now_ms() + 20_000;
    while !condition() {
        assert!(clock::now_ms() < deadline, "the condition never held");
        clock::sleep(5).await;
    }
}
