//! The worker's module. `public/workbook-worker.js` calls it.

#[cfg(target_arch = "wasm32")]
mod exports {
    use js_sys::Function;
    use wasm_bindgen::prelude::*;

    fn reporter(progress: &Function) -> impl Fn(f64) {
        move |share| _ = progress.call1(&JsValue::NULL, &share.into())
    }

    /// Gives the JSON of a `Result<Opened, Fault>`.
    #[wasm_bindgen]
    pub fn open(bytes: &[u8], code_page: &str, progress: &Function) -> Option<String> {
        serde_json::to_string(&team_workbook::open(bytes, code_page, &reporter(progress))).ok()
    }

    /// Takes the JSON of one `Line` after another.
    #[wasm_bindgen]
    pub fn write(lines: &[u8], progress: &Function) -> Option<Vec<u8>> {
        let (total, report) = (lines.iter().filter(|byte| **byte == b'\n').count(), reporter(progress));
        let parsed = serde_json::Deserializer::from_slice(lines).into_iter().enumerate().map(|(done, line)| {
            if done % 1000 == 0 {
                // Packing takes about as long as filling.
                report(done as f64 / total.max(1) as f64 / 2.0);
            }
            line.map_err(Into::into)
        });
        team_workbook::write(parsed).ok()
    }
}

fn main() {}
