fn main() {
    #[cfg(target_arch = "wasm32")]
    team_console::app::start();
}
