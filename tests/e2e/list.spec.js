import { expect, MEMBER, test } from './support/fixtures.js';

test('search, filters and order live in the URL', async ({ app, page }) => {
  await app.open('/teams');
  await expect(app.names.first()).toHaveText('Alpenglühn Engineering');
  await expect(app.row('Nordlicht Bau')).toContainText('Own teamnordlicht-bauActiveOnlineSample Staff');
  await app.button('Name').click();
  await expect(app.names.first()).toHaveText('Zinnober Planung');
  await app.field('Search teams').pressSequentially('INFRA emile');
  await expect(app.names).toHaveText(['Émile & Fils Infrastructure']);
  await page.reload();
  await expect(app.field('Search teams')).toHaveValue('INFRA emile');

  await app.fill({ 'Search teams': '' });
  await page.getByRole('combobox', { name: 'Status' }).selectOption({ label: 'Disabled (1)' });
  await expect(app.names).toHaveText(['Alpenglühn Engineering']);
  await expect(page).toHaveURL(`${app.url}/teams?status=Disabled&sort=-name`);
  await app.field('Ownership').selectOption({ label: 'Own team (0)' });
  await app.button('Clear search and filters').click();
  await expect(app.status('18 teams')).toBeVisible();
});

test('columns and views are kept', async ({ app, page }) => {
  await app.open('/teams?storage=Offline');
  await page.getByText('Columns', { exact: true }).click();
  await app.field('Slug').uncheck();
  await page.getByText('Views', { exact: true }).click();
  await app.fill({ 'Save this view as': 'Down' });
  await app.button('Add view').click();
  await page.getByText('Columns', { exact: true }).click();
  await app.field('Slug').check();

  await page.goto(`${app.url}/teams`);
  await page.getByText('Views', { exact: true }).click();
  await app.button('Down').click();
  await expect(app.names).toHaveText(['Østby Bau']);
  await expect(app.button('Slug')).toHaveCount(0);
  await page.getByText('Views', { exact: true }).click();
  await app.button('Remove the view “Down”').click();
  expect(await app.stored()).not.toContain('Down');
});

test.describe('with 10,000 teams', () => {
  test.use({ teams: 11_111 });

  test('only the rows in view are in the page, and Back restores the place', async ({ app, page }) => {
    await app.open('/teams?q=a&sort=slug');
    await expect(page.getByRole('table')).toHaveAttribute('aria-rowcount', '10001');
    await app.rows.first().hover();
    await page.mouse.wheel(0, 36 * 5000);
    const link = page.locator('[aria-rowindex="5010"] a');
    await expect(link).toBeInViewport();
    expect(await app.rows.count()).toBeLessThan(40);
    const [name, place] = [await link.textContent(), await link.boundingBox()];
    await link.click();
    await expect(app.heading).toHaveText(name);
    await page.goBack();
    await expect(link).toHaveText(name);
    expect(await link.boundingBox()).toEqual(place);

    await app.button('Name').click();
    await expect(page.locator('[aria-rowindex="2"]')).toBeInViewport();
  });

  test('the keyboard reaches every row', async ({ app, page }) => {
    const focusedRow = page.locator('tr:has(:focus)');
    await app.open('/');
    await app.names.first().focus();
    for (let step = 0; step < 40; step++) await page.keyboard.press('ArrowDown');
    await expect(focusedRow).toHaveAttribute('aria-rowindex', '42');
    for (let step = 0; step < 40; step++) await page.keyboard.press('Tab');
    await expect(focusedRow).toHaveAttribute('aria-rowindex', '62');
    await page.keyboard.press('End');
    await expect(focusedRow).toHaveAttribute('aria-rowindex', '10001');
    await expect(focusedRow).toBeInViewport();
    await page.keyboard.press('Home');
    await expect(focusedRow).toHaveAttribute('aria-rowindex', '2');
  });
});

test.describe('with administration', () => {
  test.use({ environment: { administration: true } });

  test('all teams can be listed, and disabling goes through the administration call', async ({ app, sandbox }) => {
    await app.open('/');
    await app.field('Scope').selectOption('Whole portal');
    await expect(app.rows).toHaveCount(20);
    await expect(app.row('Nordlicht Bau')).toContainText('Own team');
    await app.field('Select Meridian Architekten').check();
    await app.field('Select Nordlicht Bau').check();
    await app.button('Disable…').click();
    await app.button('Disable 2 teams').click();
    await expect(app.alert('Give a reason')).toBeVisible();
    await app.fill({ Note: 'Unpaid' });
    await app.button('Disable 2 teams').click();
    await expect(app.status('Finished: 2 of 2 done')).toBeVisible();

    const body = JSON.stringify({ activeStatus: 'Disabled', adminId: (await sandbox.call('GET', '/user')).id, reason: 'Unpaid' });
    expect(app.sent('PUT').map((put) => [put.path.startsWith('/administration/teams/'), put.body])).toEqual([[true, body], [true, body]]);
    expect((await sandbox.team('meridian-architekten')).status).toBe('Disabled');
  });

  test('the form asks for the reason too', async ({ app, sandbox }) => {
    await app.open('/teams/nordlicht-bau/edit');
    await app.field('Status').selectOption('Disabled');
    await app.fill({ Name: 'Closed', Note: 'Contract ended' });
    await app.button('Save').click();
    await expect(app.status('Saved')).toBeVisible();
    expect(app.sent('PUT').map(({ body }) => JSON.parse(body))).toMatchObject([{ status: 'Active' }, { reason: 'Contract ended' }]);
    expect(await sandbox.team('nordlicht-bau')).toMatchObject({ name: 'Closed', status: 'Disabled' });
  });

  test('a refusal falls back to the user’s own teams', async ({ app }) => {
    await app.open('/teams?scope=all', MEMBER);
    await expect(app.status('Showing your own teams')).toContainText('Sign in as portal staff');
    await expect(app.rows).toHaveCount(3);
  });
});
