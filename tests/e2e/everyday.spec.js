import { execFileSync } from 'node:child_process';
import { expect, test } from './support/fixtures.js';
import { tour } from './support/tour.js';

const LIST = /^\/teams$/;
const ticked = (app) => app.page.locator('tbody :checked');
const rowAt = (app, number) => app.page.locator(`main [aria-rowindex="${number + 1}"]`);
const scroller = (app) => app.page.locator('main .scroller');
const scrollTo = (app, row) => scroller(app).evaluate((element, top) => (element.scrollTop = top), row * 36);
const scrolled = (locator) => locator.evaluate((element) => element.scrollTop);

/** Starts a refresh that will put a team above all others. Gives a function that lets it arrive. */
async function refreshWithNewcomer(app, sandbox) {
  await expect(app.rows).toHaveCount(18);
  await sandbox.create('Aaa Newcomer');
  const list = await app.hold('GET', LIST);
  await app.button('Refresh').click();
  return async () => (list.release(), await expect(app.status('19 teams')).toBeVisible());
}

test.describe('a row is its team', () => {
  test('the focus stays with it through a refresh', async ({ app, page, sandbox }) => {
    await app.open('/');
    const arrive = await refreshWithNewcomer(app, sandbox);
    await app.field('Select Granit Tragwerk').focus();
    await arrive();
    await page.keyboard.press('Space');
    await expect(ticked(app)).toHaveAccessibleName('Select Granit Tragwerk');
  });

  test('a click that is under way lands on it', async ({ app, page, sandbox }) => {
    await app.open('/');
    const arrive = await refreshWithNewcomer(app, sandbox);
    await app.link('Granit Tragwerk').hover();
    await page.mouse.down();
    await arrive();
    await page.mouse.up();
    await expect(app.heading).toHaveText('Granit Tragwerk');
  });

  test('the focus stays with it while the overview reads and sorts', async ({ app }) => {
    const settings = await app.hold('GET', /accountsettings/);
    await app.open('/overview?sort=-storage');
    await app.link('Granit Tragwerk').focus();
    settings.release();
    await expect(app.status('read at')).toBeVisible();
    await expect(app.link('Granit Tragwerk')).toBeFocused();
  });

  test('the palette’s mark stays with it when a list arrives', async ({ app, page, sandbox }) => {
    await page.clock.install();
    await app.open('/');
    await expect(app.rows).toHaveCount(18);
    await sandbox.create('Aaa Tragwerk');
    await page.clock.fastForward(61_000);
    const list = await app.hold('GET', LIST);
    await page.keyboard.press('Control+k');
    await app.dialog.getByRole('combobox').fill('tragwerk');
    await page.keyboard.press('ArrowDown');
    const marked = await page.getByRole('option', { selected: true }).last().textContent();
    list.release();
    await expect(page.getByRole('option', { name: /Aaa/ })).toBeVisible();
    await expect(app.dialog.getByRole('option', { selected: true })).toHaveText(marked);
  });
});

test('a browser’s translation leaves no stale text on any page, and users’ data alone', async ({ app, page, sandbox }) => {
  test.slow();
  // As Chrome does it: each text node gives way to <font>. A later write to such a node would go unseen.
  await page.addInitScript(() => {
    window.lost = [];
    window.translated = new Set();
    const writes = new MutationObserver((changes) => window.lost.push(...changes.map(({ target }) => target.data)));
    const remove = CharacterData.prototype.remove;
    CharacterData.prototype.remove = function () {
      if (this.font?.isConnected && this.font.parentNode.isConnected) queueMicrotask(() => this.font.isConnected && window.lost.push(this.data));
      remove.call(this);
    };
    const translate = () => {
      const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
      const found = [];
      while (texts.nextNode()) found.push(texts.currentNode);
      for (const text of found.filter((text) => text.data.trim() && !text.parentElement.closest('font, option, [translate=no]'))) {
        window.translated.add(text.data);
        text.font = Object.assign(document.createElement('font'), { textContent: text.data });
        text.replaceWith(text.font);
        writes.observe(text, { characterData: true });
      }
    };
    addEventListener('DOMContentLoaded', () => new MutationObserver(translate).observe(document.body, { subtree: true, childList: true }));
  });
  await tour(app, sandbox, async (stop) => {
    const { lost, translated } = await page.evaluate(() => ({ lost: window.lost, translated: [...window.translated] }));
    expect.soft(lost, stop).toEqual([]);
    expect.soft(translated.filter((text) => /nordlicht|beispiel|seeblick|alpengl|MaxProjects|Password=/i.test(text)), stop).toEqual([]);
    expect(translated.length).toBeGreaterThan(0);
  });
});

test('keys that belong to an input method, or have no key, do nothing', async ({ app, page }) => {
  await app.open('/import');
  await expect(app.heading).toHaveText('Import');
  await page.keyboard.press('Control+k');
  const field = app.dialog.getByRole('combobox');
  await field.fill('ostby');
  await field.evaluate((input) => {
    for (const signal of [{ isComposing: true }, { keyCode: 229 }]) {
      for (const key of ['ArrowDown', 'Enter']) input.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, ...signal }));
      input.dispatchEvent(new KeyboardEvent('keydown', { key: 'k', ctrlKey: true, bubbles: true, ...signal }));
    }
    input.dispatchEvent(new Event('keydown', { bubbles: true }));
  });
  await expect(app.dialog.getByRole('option', { selected: true })).toContainText('Østby Bau');
  await page.keyboard.press('Enter');
  await expect(app.heading).toHaveText('Østby Bau');
  await app.link('Teams').click();
  await app.names.first().dispatchEvent('keydown');
  await app.names.first().evaluate((link) => link.dispatchEvent(new Event('keydown', { bubbles: true })));
  await app.names.first().press('End');
  await expect(app.names.last()).toBeFocused();
});

test('the list and the palette find a name by its spellings without accents', async ({ app, page, sandbox }) => {
  await sandbox.create('Groesser', { slug: 'g1' });
  await app.open('/teams?q=größer');
  await expect(app.names).toHaveText(['Groesser']);
  await page.keyboard.press('Control+k');
  await app.dialog.getByRole('combobox').fill('alpengluehn');
  await expect(app.dialog.getByRole('option').first()).toContainText('Alpenglühn');
});

test('direction marks in a name turn nothing else round', async ({ app, sandbox }) => {
  await sandbox.create('Ab\u2069\u202ecd', { slug: 'turned' });
  await app.open('/teams/turned');
  await app.button('Delete').click();
  const edges = (locator) => locator.evaluate((element) => {
    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    const lefts = [];
    while (texts.nextNode()) {
      if (texts.currentNode.parentElement.closest('bdi')) continue;
      for (let letter = 0; letter < texts.currentNode.length; letter++) {
        const range = new Range();
        range.setStart(texts.currentNode, letter);
        range.setEnd(texts.currentNode, letter + 1);
        lefts.push(range.getBoundingClientRect().left);
      }
    }
    return { lefts, nameEnd: element.querySelector('bdi').getBoundingClientRect().right };
  });
  const check = async (locator) => {
    const { lefts, nameEnd } = await edges(locator);
    expect([lefts, lefts.at(-1) >= nameEnd - 1]).toEqual([lefts.toSorted((a, b) => a - b), true]);
  };
  await check(app.dialog.getByRole('heading'));
  await app.confirmDelete('turned');
  await check(app.status('Deleted').locator('p'));
});

test.describe('with 300 teams', () => {
  test.use({ teams: 333 });

  test('Shift takes a range across rows that are not drawn, and the actions appear with it', async ({ app, page }) => {
    await app.open('/');
    await expect(app.status('300 teams')).toBeVisible();
    await expect(app.button('Delete…')).toHaveCount(0);
    const before = await rowAt(app, 3).boundingBox();
    await rowAt(app, 3).getByRole('checkbox').click();
    await expect(app.button('Delete…')).toBeVisible();
    expect(await rowAt(app, 3).boundingBox()).toEqual(before);
    await scrollTo(app, 70);
    await rowAt(app, 80).getByRole('checkbox').click({ modifiers: ['Shift'] });
    await expect(app.status('78 selected')).toBeVisible();

    for (const [key, count] of [['ArrowDown', 79], ['ArrowUp', 78], ['ArrowUp', 77], ['End', 298]]) {
      await page.keyboard.press(`Shift+${key}`);
      await expect(app.status(`· ${count} selected`)).toBeVisible();
    }
    await app.button('Clear selection').click();
    await expect(app.button('Delete…')).toHaveCount(0);
  });

  test('Back and Forward return to the place as it was left, with its ticks and focus', async ({ app, page }) => {
    await app.open('/');
    await expect(app.status('300 teams')).toBeVisible();
    await scrollTo(app, 50);
    await rowAt(app, 56).getByRole('checkbox').check();
    await rowAt(app, 55).getByRole('link').click();
    await expect(app.slug).toBeVisible();
    await page.goBack();
    await expect(rowAt(app, 55).getByRole('link')).toBeFocused();
    await expect(rowAt(app, 56).getByRole('checkbox')).toBeChecked();
    await scrollTo(app, 200);
    await page.goForward();
    await expect(app.slug).toBeVisible();
    await page.goBack();
    await expect.poll(() => scrolled(scroller(app))).toBe(200 * 36);
    await page.reload();
    await expect(rowAt(app, 205)).toBeInViewport();
  });

  test.describe('in the dark', () => {
    test.use({ colorScheme: 'dark' });

    test('a print has every row, the header on each page, its circumstances and no controls', async ({ app, page }) => {
      await app.open('/teams?q=-');
      await expect(app.status('300 teams')).toBeVisible();
      await scrollTo(app, 100);
      await expect(rowAt(app, 105)).toBeInViewport();
      const text = execFileSync('pdftotext', ['-layout', '-', '-'], { input: await page.pdf({ format: 'A4' }), encoding: 'utf8' });
      const pages = text.split('\f').filter(Boolean);
      expect(text.match(/Active|Disabled/g)).toHaveLength(300);
      expect(pages.filter((sheet) => /Name\s+Slug\s+Status/.test(sheet))).toHaveLength(pages.length);
      expect(pages[0]).toMatch(new RegExp(`Sandbox · .*${new Date().getFullYear()}[^]*Filter: Search: -`));
      expect(text).not.toMatch(/Sign out|Export CSV|New team|is cut|too old|could not start/);
      await expect(rowAt(app, 105)).toBeInViewport();
      expect(await app.rows.count()).toBeLessThan(40);
      await page.emulateMedia({ media: 'print' });
      await expect(page.locator('body')).toHaveCSS('color', 'rgb(26, 31, 43)');
    });
  });
});

test.describe('with more teams than a print holds', () => {
  test.use({ teams: 2300 });

  test('the print says that it is cut', async ({ app, page }) => {
    await app.open('/');
    await expect(app.status('2,070 teams')).toBeVisible();
    await page.emulateMedia({ media: 'print' });
    await expect(app.rows).toHaveCount(2000);
    await expect(page.getByText('first 2,000 of 2,070 rows. Export')).toBeVisible();
  });
});

test('forced colours hide no meaning', async ({ app, page }) => {
  await page.emulateMedia({ forcedColors: 'active' });
  await app.open('/overview');
  await expect(app.status('read at')).toBeVisible();
  const paint = (selector, part) => page.locator(selector).first().evaluate((element, part) => getComputedStyle(element, part).backgroundColor, part);
  expect([await paint('.month', '::before'), await paint('[aria-sort] button', '::after')]).toEqual(['rgb(0, 0, 0)', 'rgb(0, 0, 0)']);
  await expect(app.field('Setting')).toHaveCSS('appearance', 'auto');
  await expect(app.link('Overview')).toHaveCSS('border-bottom-width', '3px');
  await expect(app.link('Teams')).toHaveCSS('border-bottom-width', '0px');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 740 }, environment: { administration: true, production: true } });

  test('the first row starts in the top third, and the folded controls open', async ({ app, page }) => {
    await app.open('/');
    await expect(app.rows).toHaveCount(18);
    expect((await app.rows.first().boundingBox()).y).toBeLessThan(740 / 3);
    await app.button('Filters').click();
    await page.getByRole('combobox', { name: 'Status' }).selectOption('Disabled');
    await expect(app.rows).toHaveCount(1);
    await app.button('Account').click();
    await app.button('Sign out').click();
    await expect(app.field('Language')).toBeVisible();
  });

  test('Back returns to where a long page was scrolled, once it has loaded', async ({ app, page }) => {
    await app.open('/teams/nordlicht-bau');
    await app.button('Reveal').scrollIntoViewIfNeeded();
    const left = await scrolled(page.locator('html'));
    expect(left).toBeGreaterThan(200);
    await app.link('Teams').dispatchEvent('click');
    await expect(app.rows).toHaveCount(18);
    await page.goBack();
    await expect.poll(() => scrolled(page.locator('html'))).toBe(left);
  });
});

test('a browser that is too old gets a plain message', async ({ app, page }) => {
  await page.addInitScript(() => (CSS.supports = (feature) => !feature.includes('light-dark')));
  await page.goto(app.url);
  await expect(page.getByText('It needs at least Chrome')).toBeVisible();
  await expect(page.getByText('could not start')).toBeHidden();
});
