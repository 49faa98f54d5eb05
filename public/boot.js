// Starts the WebAssembly module that index.html preloads. The style sheet shows #trouble when that fails.
const { dataset } = document.documentElement;
const address = (/** @type {string} */ id) => /** @type {HTMLLinkElement} */ (document.getElementById(id)).href;

document.getElementById('reload')?.addEventListener('click', (event) => {
  event.preventDefault();
  location.reload();
});

dataset.state = 'starting';
try {
  const { default: start } = await import(address('bindings'));
  await start({ module_or_path: address('wasm') });
} catch (error) {
  dataset.state = 'crashed';
  console.error(error);
}
