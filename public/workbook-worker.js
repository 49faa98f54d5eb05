// Does one task for src/browser/workbook.rs, with the module of workbook/src/main.rs.
const BINDINGS = './team-workbook.js';
const MODULE = './team-workbook_bg.wasm';
const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** @type {(message: unknown) => void} */
const post = (message) => postMessage(message);

async function load() {
  const [workbook, module] = await Promise.all([import(BINDINGS), fetch(new URL(MODULE, import.meta.url))]);
  await workbook.default({ module_or_path: module });
  return workbook;
}

onmessage = async (/** @type {MessageEvent} */ { data: [task, input, codePage] }) => {
  const workbook = await load().catch(() => post('not loaded'));
  if (!workbook) return;
  post(0);
  try {
    if (task === 'open') return post([workbook.open(input, codePage, post)]);
    const bytes = workbook.write(new Uint8Array(await input.arrayBuffer()), post);
    post([bytes && new Blob([bytes], { type: XLSX })]);
  } catch {
    // A panic, or no memory left.
    post([]);
  }
};
