import { expect, test } from './support/fixtures.js';

test.use({ teams: 55 });

test('a duplicate has the owner and settings, but not the slug or connection string', async ({ app, sandbox }) => {
  const more = { totalStorage: 123, accountType: 'Premium', public: { read: true, write: false } };
  const { owner } = await sandbox.create('Original', { ...more, teamWorksConnection: btoa('Server=db') });
  await app.open('/teams/original');
  await app.button('Duplicate').click();
  await expect(app.field('Name')).toHaveValue('Original (copy)');
  await app.button('Create team').click();
  await expect(app.heading).toHaveText('Original (copy)');
  const sent = JSON.parse(app.sent('POST')[0].body);
  expect(sent).toMatchObject({ ...more, owner });
  expect([sent.teamWorksConnection, sent.slug === 'original']).toEqual([undefined, false]);
});

for (const [choice, name] of [['Keep draft', 'My draft'], ['Replace draft', 'Nordlicht Bau (copy)']]) {
  test(`a duplicate asks about a draft: ${choice}`, async ({ app, page }) => {
    await app.open('/new');
    await app.fill({ Name: 'My draft' });
    await app.link('Teams').click();
    await app.fill({ 'Search teams': 'nordlicht bau' });
    await app.link('Nordlicht Bau').click();
    await app.button('Duplicate').click();
    await expect(app.button(choice)).toBeVisible();
    await expect(app.field('Name')).toHaveValue('My draft');
    await app.button(choice).click();
    await expect(page).toHaveURL(/new$/);
    await expect(app.field('Name')).toHaveValue(name);
  });
}

for (const from of ['Teams', 'Overview']) {
  test(`previous and next follow the filter and order of ${from}, and keep the tab`, async ({ app, page }) => {
    await app.open('/teams?q=granit');
    await app.button('Name').click();
    if (from === 'Overview') {
      await page.goto(`${app.url}/overview?q=granit&sort=-name`);
      await expect(app.status('read at')).toBeVisible();
    }
    await expect(app.names).toHaveCount(3);
    const names = await app.names.allTextContents();
    await app.names.first().click();
    await app.link('Account settings').click();
    await expect(app.button('Previous team')).toBeDisabled();
    await app.button('Next team').click();
    await expect(app.heading).toHaveText(names[1]);
    await page.keyboard.press('j');
    await expect(app.heading).toHaveText(names[2]);
    await expect(app.button('Next team')).toBeDisabled();
    await page.keyboard.press('k');
    await expect(app.heading).toHaveText(names[1]);
    await expect(page).toHaveURL(/settings$/);
  });
}
