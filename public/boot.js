// Starts the WebAssembly module that index.html preloads. The style sheet shows #trouble when that fails.
const { dataset } = document.documentElement;
const address = (/** @type {string} */ id) => /** @type {HTMLLinkElement} */ (document.getElementById(id)).href;
const stored = (/** @type {string} */ key) => JSON.parse(sessionStorage[key]).data;

/** @type {Map<string, { controller: AbortController, response: Promise<Response> }>} */
const begun = new Map();
const preloaded = new Set();
// An answer that nobody has taken by then is too old to pass for a fresh read.
const TEAM_KEPT_MS = 10_000;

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

/** The list's address and authorization. Nothing unless the tab is signed in to the environment that is asked for. */
function signedInList() {
  try {
    const note = stored('team-console:head-start');
    const named = new URLSearchParams(location.search).get('env');
    if (named && named !== stored('team-console:environment')) return undefined;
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
 * Asks for a part that the module will want as soon as it runs, with all that it shares with others.
 * @param {'sign_in' | 'team' | 'pages'} part
 */
function preloadPart(part) {
  const { content } = /** @type {HTMLMetaElement} */ (document.querySelector('meta[name=parts]'));
  for (const name of content.split(' ').filter((name) => name.includes(part) && !preloaded.has(name))) {
    preloaded.add(name);
    const link = { rel: 'preload', as: 'fetch', crossOrigin: '', href: `assets/${name}` };
    document.head.append(Object.assign(document.createElement('link'), link));
  }
}

/**
 * @param {string} url
 * @param {string} authorization
 */
function takeHeadStart(url, authorization) {
  const read = begun.get(`${url} ${authorization}`);
  begun.delete(`${url} ${authorization}`);
  return read;
}

Object.assign(window, { takeHeadStart });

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

/** Asks for all that the address needs, so that nothing waits for the module to arrive first. */
function beginPage() {
  const list = signedInList();
  const path = `${location.origin}${location.pathname}/`.slice(document.baseURI.length);
  const [page, team, tab] = path.split('/');
  const isInTeams = ['', 'teams'].includes(page);
  if (!list) preloadPart('sign_in');
  if (isInTeams && team) preloadPart('team');
  if (!isInTeams || tab) preloadPart('pages');
  if (!list || !isInTeams) return;

  const headers = { Authorization: list.Authorization, Accept: 'application/json', 'Content-Type': 'application/json' };
  if (!team) begin(list.url, headers);
  // Any other slug is left to the module, which knows how to encode it.
  else if (/^[\w-]+$/.test(team)) {
    begin(`${list.url}/${team}`, headers);
    setTimeout(() => takeHeadStart(`${list.url}/${team}`, list.Authorization)?.controller.abort(), TEAM_KEPT_MS);
  }
}

async function start() {
  begin('config.json');
  beginPage();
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
