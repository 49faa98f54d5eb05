import { expect, test } from './support/fixtures.js';

const VISITS = 100;

test('the module’s memory does not grow with visits to the list and the form', async ({ app, page }) => {
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = async (...args) => {
      const made = await instantiate(...args);
      window.memory ??= Object.values(made.instance.exports).find((item) => item instanceof WebAssembly.Memory);
      return made;
    };
  });
  await app.open('/teams');
  await app.link('New team').click();
  await expect(app.field('Name')).toBeVisible();

  const visitBoth = async () => {
    const shown = async (selector) => {
      while (!document.querySelector(selector)) await new Promise(requestAnimationFrame);
    };
    for (let visit = 0; visit < 10; visit++) {
      history.back();
      await shown('main tbody a');
      history.forward();
      await shown('#field-name');
    }
  };
  const bytesAfter = async (visits) => {
    for (let done = 0; done < visits; done += 10) {
      await page.evaluate(visitBoth);
      // Event handlers are freed only once the browser has collected their elements.
      await page.requestGC();
    }
    return page.evaluate(() => window.memory.buffer.byteLength);
  };
  const before = await bytesAfter(40);
  // Memory grows in pages of 64 kB, and this allows three.
  expect((await bytesAfter(VISITS) - before) / VISITS).toBeLessThan(2000);
});
