// Starts the WebAssembly module that index.html preloads. The style sheet shows #trouble when that fails.
const { dataset } = document.documentElement;
const address = (/** @type {string} */ id) => /** @type {HTMLLinkElement} */ (document.getElementById(id)).href;
const stored = (/** @type {string} */ key) => JSON.parse(sessionStorage[key]).data;

/** Asks for the list now, as src/api/head_start.rs has arranged, so that it arrives while the module loads. */
function headStart() {
  if (!['', 'teams'].some((page) => location.origin + location.pathname === document.baseURI + page)) return;
  const note = stored('team-console:head-start');
  const Authorization = `${note.scheme} ${stored(note.credentials).token}`;
  const headers = { Authorization, Accept: 'application/json', 'Content-Type': 'application/json' };
  const controller = new AbortController();
  // Browsers hold a body back until someone reads it, so it flows into a buffer meanwhile.
  const buffer = new TransformStream({}, {}, new ByteLengthQueuingStrategy({ highWaterMark: 64e6 }));
  const response = fetch(note.url, { headers, cache: 'no-store', signal: controller.signal })
    .then((answer) => new Response(answer.body?.pipeThrough(buffer), answer));
  response.catch(() => {}); // The console reports a failure when it takes over.
  let isOffered = true;
  const takeHeadStart = (/** @type {string} */ url, /** @type {string} */ authorization) => {
    if (!isOffered || url !== note.url || authorization !== Authorization) return undefined;
    isOffered = false;
    return { controller, response };
  };
  Object.assign(window, { takeHeadStart });
}

document.getElementById('reload')?.addEventListener('click', (event) => {
  event.preventDefault();
  location.reload();
});

try {
  headStart();
} catch {
  // Signed out, or storage is denied: the console will ask for itself.
}

dataset.state = 'starting';
try {
  const module = fetch(address('wasm'));
  const { default: start } = await import(address('bindings'));
  await start({ module_or_path: module });
} catch (error) {
  dataset.state = 'crashed';
  console.error(error);
}
