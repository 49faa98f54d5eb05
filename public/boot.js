// Starts the WebAssembly module that index.html preloads. The style sheet shows #trouble when that fails.
const { dataset } = document.documentElement;
const address = (/** @type {string} */ id) => /** @type {HTMLLinkElement} */ (document.getElementById(id)).href;
const stored = (/** @type {string} */ key) => JSON.parse(sessionStorage[key]).data;

/** @type {Map<string, { controller: AbortController, response: Promise<Response> }>} */
const begun = new Map();

/**
 * Begins a read while the module loads. src/api/early_request.rs takes it over.
 * @param {string} url
 * @param {Record<string, string>} headers
 */
function begin(url, headers = {}) {
  const controller = new AbortController();
  // Browsers hold a body back until someone reads it, so it flows into a buffer meanwhile.
  const buffer = new TransformStream({}, {}, new ByteLengthQueuingStrategy({ highWaterMark: 64e6 }));
  const redirect = headers.Authorization ? 'manual' : 'follow';
  const response = fetch(url, { headers, redirect, cache: 'no-store', signal: controller.signal })
    .then((answer) => (answer.status ? new Response(answer.body?.pipeThrough(buffer), answer) : answer));
  response.catch(() => {}); // The console reports a failure when it takes over.
  begun.set(`${url} ${headers.Authorization ?? ''}`, { controller, response });
}

/** The list's address and this tab's authorization for it, or nothing where the tab is not signed in. */
function signedInList() {
  try {
    const note = stored('team-console:head-start');
    const { token, edition, expiresAt } = stored(note.credentials);
    const signedOut = JSON.parse(localStorage[note.marks] ?? '{}').data?.signedOut ?? -1;
    if ((edition?.began ?? 0) <= signedOut || Date.now() >= (expiresAt ?? Infinity)) return undefined;
    return { url: note.url, Authorization: `${note.scheme} ${token}` };
  } catch {
    // Nothing is stored, or storage is denied: the console will find out for itself.
    return undefined;
  }
}

/**
 * Asks for the parts that the module will want as soon as it runs.
 * @param {(name: string) => boolean} isWanted
 */
function preloadParts(isWanted) {
  const { content } = /** @type {HTMLMetaElement} */ (document.querySelector('meta[name=parts]'));
  for (const name of content.split(' ').filter((name) => name && isWanted(name))) {
    const link = { rel: 'preload', as: 'fetch', crossOrigin: '', href: `assets/${name}` };
    document.head.append(Object.assign(document.createElement('link'), link));
  }
}

Object.assign(window, {
  takeHeadStart(/** @type {string} */ url, /** @type {string} */ authorization) {
    const read = begun.get(`${url} ${authorization}`);
    begun.delete(`${url} ${authorization}`);
    return read;
  },
});

document.getElementById('reload')?.addEventListener('click', (event) => {
  event.preventDefault();
  location.reload();
});

// Some hosts serve .wasm as application/octet-stream, which browsers refuse to compile as it arrives. The loader of
// the console's parts has no way round that of its own.
const instantiate = WebAssembly.instantiateStreaming;
/**
 * @param {Response | PromiseLike<Response>} source
 * @param {WebAssembly.Imports} [imports]
 */
WebAssembly.instantiateStreaming = async (source, imports) => {
  const answer = await source;
  const headers = { 'Content-Type': 'application/wasm' };
  const needsType = answer.ok && answer.headers.get('Content-Type') !== headers['Content-Type'];
  return instantiate(needsType ? new Response(answer.body, { headers }) : answer, imports);
};

async function start() {
  const list = signedInList();
  const isAtList = ['', 'teams'].some((page) => location.origin + location.pathname === document.baseURI + page);
  begin('config.json');
  if (!isAtList) preloadParts(() => true);
  else if (!list) preloadParts((name) => !name.startsWith('pages'));
  else begin(list.url, { Authorization: list.Authorization, Accept: 'application/json', 'Content-Type': 'application/json' });

  dataset.state = 'starting';
  try {
    const module = fetch(address('wasm'));
    const { default: run } = await import(address('bindings'));
    await run({ module_or_path: module });
  } catch (error) {
    dataset.state = 'crashed';
    console.error(error);
  }
}

// The youngest features that the style sheet needs. A browser that has them has all that the module needs too.
const NEEDED = ['color: light-dark(#000, #fff)', 'selector(:has(a))', 'selector(&)'];
if (NEEDED.every((feature) => CSS.supports(feature))) start();
else dataset.state = 'too-old';
