// What must hold on every screen. Nothing here knows a page. Each check gives the faults that it finds.
import { readFileSync } from 'node:fs';

const AXE = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');

/** Runs in the page. Says what keeps `element` from being seen whole, if anything. */
function obstacle(element) {
  const boxes = [...element.getClientRects()].filter((box) => box.width > 0 && box.height > 0);
  if (boxes.length === 0) return 'it takes no room';
  for (const { left, right, top, bottom } of boxes) {
    if (left < -1 || top < -1 || right > innerWidth + 1 || bottom > innerHeight + 1) {
      return `it is outside the window, from ${Math.round(left)},${Math.round(top)} to ${Math.round(right)},${Math.round(bottom)}`;
    }
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    for (const point of [[x, y], [left + 2, y], [right - 2, y], [x, top + 3], [x, bottom - 3]]) {
      const hit = document.elementFromPoint(...point);
      const isOwn = element.contains(hit) || element.closest('button') === hit;
      if (!isOwn) return `it is cut off or covered by ${hit?.outerHTML.slice(0, 80)}`;
    }
  }
  return undefined;
}

/** Runs in the page. */
function layoutFaults() {
  const LEAST_SCROLLER_PX = 64;
  const TALLEST_PAGE_PX = 20_000;
  const faults = [];
  const note = (check, element) => faults.push(`${check}: <${element.localName} class="${element.className}"> ${element.textContent.slice(0, 60)}`);
  const root = document.querySelector('dialog[open]') ?? document.body;
  const isForTheEye = (element) => {
    for (let part = element; part; part = part.parentElement) {
      if (getComputedStyle(part).clipPath === 'inset(50%)') return false;
    }
    return element.checkVisibility();
  };

  for (const element of [root, ...root.querySelectorAll(':not(select, option, textarea)')]) {
    const { overflowX, overflowY } = getComputedStyle(element);
    const isBox = overflowX !== 'visible' || overflowY !== 'visible';
    if (!isBox || !element.textContent.trim() || !isForTheEye(element)) continue;
    const { clientWidth, clientHeight, scrollWidth, scrollHeight } = element;
    const scrolls = ['auto', 'scroll'].includes(overflowY);
    const least = scrolls ? LEAST_SCROLLER_PX : 8;
    if (clientHeight < Math.min(scrollHeight, least) - 1 || clientWidth < Math.min(scrollWidth, least) - 1) {
      note('collapsed box', element);
    } else if (!scrolls && (scrollWidth > clientWidth + 1 || scrollHeight > clientHeight + 2)) {
      element.dispatchEvent(new PointerEvent('pointerover', { bubbles: true }));
      const letters = (text) => text.replace(/\s/g, '');
      const tooltip = element.closest('[title]')?.title ?? '';
      if (!letters(tooltip).includes(letters(element.innerText))) note('cut text without a tooltip', element);
    }
  }

  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  const lines = () => new Set([...range.getClientRects()].filter((box) => box.width > 0).map((box) => Math.round(box.top))).size;
  while (texts.nextNode()) {
    const node = texts.currentNode;
    range.selectNodeContents(node);
    if (lines() < 2 || !isForTheEye(node.parentElement)) continue;
    // A longer run of letters is no word, and has to break somewhere.
    for (const word of node.data.matchAll(/(?<![\p{L}\p{N}])[\p{L}\p{N}]{2,32}(?![\p{L}\p{N}])/gu)) {
      range.setStart(node, word.index);
      range.setEnd(node, word.index + word[0].length);
      if (lines() > 1) note(`broken word “${word[0]}”`, node.parentElement);
    }
  }

  for (const part of document.querySelectorAll('html, main, dialog[open]')) {
    if (part.scrollWidth > part.clientWidth) note('scrolls sideways', part);
    if (part.scrollHeight > TALLEST_PAGE_PX) note('endless page', part);
  }
  return faults;
}

async function unseen(subjects) {
  const faults = [];
  for (const subject of subjects) {
    const reason = await subject.evaluate(obstacle);
    if (reason) faults.push(`not in view: ${subject}: ${reason}`);
  }
  return faults;
}

async function unnamedEnvironment(page, name) {
  const places = await page.locator(`bdi:text-is("${name}"), select:has(option[value="${name}"]:checked)`).all();
  const hidden = await unseen(places);
  return hidden.length < places.length ? [] : ['the environment’s name is not in view'];
}

/** Runs in the page. */
async function axeFaults() {
  // axe would call a control too small while it is scrolled half under a bar, so the bars are unpinned meanwhile.
  const isPinned = (element) => ['sticky', 'fixed'].includes(getComputedStyle(element).position);
  const bars = [...document.querySelectorAll('body :not(dialog, tbody *)')].filter(isPinned);
  for (const bar of bars) bar.style.position = 'static';
  // A table's further rows are more of the same, and would take most of the time.
  const scope = { include: document.querySelector('dialog[open]') ?? document, exclude: 'tbody tr:nth-child(n + 5)' };
  const options = { rules: { 'target-size': { enabled: true } }, resultTypes: ['violations'], preload: false };
  const { violations } = await window.axe.run(scope, options);
  for (const bar of bars) bar.style.position = '';
  return violations.map(({ id, nodes: [node] }) => `axe, ${id}: ${node.html} ${node.failureSummary}`);
}

/** `subjects` are what the screen is there for. `environment` is the name that has to be in view, if there is one. */
export async function faultsOf(page, subjects, environment) {
  // Playwright's own evaluate is slow over a script of this size.
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Runtime.evaluate', { expression: `${AXE};0` });
  await devTools.detach();
  return [
    ...(await unseen(subjects)),
    ...(environment ? await unnamedEnvironment(page, environment) : []),
    ...(await page.evaluate(layoutFaults)),
    ...(await page.evaluate(axeFaults)),
  ];
}
