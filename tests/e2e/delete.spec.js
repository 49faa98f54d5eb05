import { expect, MEMBER, test } from './support/fixtures.js';

async function askToDelete(app, token) {
  await app.open('/teams/nordlicht-bau', token);
  await app.button('Delete').click();
}

test('deleting names the team, needs its slug and goes by id', async ({ app, page, sandbox }) => {
  const { id } = await sandbox.team('nordlicht-bau');
  await askToDelete(app);
  await expect(app.dialog).toContainText(/Nordlicht Bau.*its database/);
  await app.dialog.getByRole('textbox').first().fill('nordlicht');
  await expect(app.button('Delete team')).toBeDisabled();
  await page.keyboard.press('Enter');
  await app.confirmDelete('nordlicht-bau');
  await expect(app.status('Deleted “Nordlicht Bau”')).toBeVisible();
  await expect(app.rows).toHaveCount(17);
  await expect(app.link('Nordlicht Bau')).toHaveCount(0);
  expect(app.sent('DELETE').map(({ path }) => path)).toEqual([`/teams/${id}`]);
  expect(await sandbox.team(id)).toBeNull();
});

test('signed out, nothing is deleted until the user resumes', async ({ app, sandbox }) => {
  await sandbox.grant('short');
  await askToDelete(app, 'short');
  // All reads have to be over, or one of them would meet the expiry first.
  await expect(app.dialog).toContainText('Sample Staff');
  await expect(app.fact('Last activity')).toHaveText([/ago/, /ago/]);
  await expect(app.dialog.locator('.losses')).not.toContainText('…');
  await expect(app.page.getByRole('meter', { includeHidden: true })).toHaveCount(3);
  await sandbox.grant('short', 0);
  await app.confirmDelete('nordlicht-bau');
  await app.signIn();
  expect(await sandbox.team('nordlicht-bau')).not.toBeNull();
  await app.button('Resume').click();
  await expect(app.status('Deleted')).toBeVisible();
});

for (const status of [401, 403]) {
  test(`a missing privilege, reported as ${status}, is explained and signs nobody out`, async ({ app, sandbox }) => {
    await app.loseAnswer('DELETE', /teams/, (route) => route.fulfill({ status }));
    await askToDelete(app, MEMBER);
    await app.confirmDelete('nordlicht-bau');
    await expect(app.alert('Shop or Connect admin token')).toBeVisible();
    await app.button('Done').click();
    await expect(app.heading).toHaveText('Nordlicht Bau');
    expect(await sandbox.team('nordlicht-bau')).not.toBeNull();
  });
}

test('while it is pending, it cannot be sent twice', async ({ app, page }) => {
  await askToDelete(app);
  const pending = await app.hold('DELETE', /teams/);
  await app.dialog.getByRole('textbox').first().fill('nordlicht-bau');
  for (let repeat = 0; repeat < 5; repeat++) await page.keyboard.down('Enter');
  await expect(app.dialog.getByRole('progressbar')).toBeVisible();
  await page.keyboard.press('Escape');
  await app.button('Delete').click();
  await expect(app.dialog.getByRole('textbox')).toHaveCount(0);
  pending.release();
  await expect(app.status('Deleted')).toBeVisible();
  expect(app.sent('DELETE')).toHaveLength(1);
});

for (const status of [204, 504]) {
  test(`a delete that took effect is a success after a ${status}`, async ({ app }) => {
    await askToDelete(app);
    await app.loseAnswer('DELETE', /teams/, (route) => route.fulfill({ status }));
    await app.confirmDelete('nordlicht-bau');
    await expect(app.status('Deleted')).toBeVisible();
    expect(app.sent('DELETE')).toHaveLength(1);
  });
}

test('a delete that keeps failing says so after a few tries, and can be retried', async ({ app, sandbox }) => {
  await askToDelete(app);
  const mend = await app.intercept('DELETE', /teams/, (route) => route.fulfill({ status: 503 }));
  await app.confirmDelete('nordlicht-bau');
  await expect(app.alert(/HTTP 503.*still there/)).toBeVisible();
  await mend();
  await app.button('Retry failed').click();
  await expect.poll(() => sandbox.team('nordlicht-bau')).toBeNull();
});

test.describe('where deleting needs another token', () => {
  test.use({ flags: ['--separate-delete'] });
  const ADMIN = 'sandbox-admin-token';

  async function deleteAs(app, token) {
    await app.fill({ 'Admin token': token });
    await app.dialog.getByRole('button', { name: /^Delete/ }).click();
  }

  test('a wrong admin token signs nobody out, and the right one serves this delete alone', async ({ app, page, sandbox }) => {
    await askToDelete(app);
    await app.confirmDelete('nordlicht-bau');
    await deleteAs(app, 'wrong');
    await expect(app.field('Admin token')).toHaveAccessibleDescription(/refused this admin token/);
    await deleteAs(app, ADMIN);
    await expect(app.status('Deleted “Nordlicht Bau”')).toBeVisible();
    expect(await sandbox.team('nordlicht-bau')).toBeNull();
    expect((await app.stored()) + (await page.content())).not.toContain(ADMIN);

    await app.link('Granit Tragwerk').click();
    await app.button('Delete').click();
    await app.confirmDelete('granit-tragwerk');
    await expect(app.field('Admin token')).toHaveValue('');
    expect(app.requests.filter(({ headers }) => headers.authorization.includes(ADMIN)).map(({ method }) => method)).toEqual(['DELETE']);
  });

  test('a bulk delete stops at the refusal and goes on with the admin token', async ({ app, sandbox }) => {
    await app.open('/');
    await expect(app.rows).toHaveCount(18);
    await app.field('Select all').check();
    await app.button('Delete…').click();
    await app.confirmDelete('18');
    await expect(app.status('Stopped: 0 of 18 done, 4 failed')).toBeVisible();
    await deleteAs(app, ADMIN);
    await expect(app.status('Finished: 18 of 18 done')).toBeVisible();
    expect(await sandbox.allTeams()).toHaveLength(2);
  });
});
