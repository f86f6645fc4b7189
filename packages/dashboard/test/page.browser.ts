// The built page in Chromium, on one cluster of real processes. The tests that disturb the cluster come last.
import { call, eventually, startCluster } from '@oribi/cluster/testing/cluster';
import { contracts } from '@oribi/contracts';
import { DEV_PRIVATE_KEY } from '@oribi/protocol';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { launchChromium } from './support/chromium.mjs';
import { authority, declareAndCall, deploy, newAccount, publicKeyOf, sayHi, send, transfer } from './support/client.ts';
import { card, expectAccessible, expectText, LAPTOP, openPage, PATIENCE, PHONE, tabTo } from './support/page.ts';

const NODES = ['relay.a', 'producer.a', 'producer.b'];
const [FIRST_KEY, SECOND_KEY] = ['first', 'second'].map(publicKeyOf);
const MARKUP = '<script>alert(1)</script><img src=x onerror=alert(2)>';
const FAILED_REQUEST = /^Failed to load resource/;

let browser, cluster, paid, refused, marked;

const open = (url, options = {}) =>
  openPage(browser, url, { origins: [cluster.controlUrl, ...cluster.nodes.map(({ url }) => url)], ...options });
/** As `oribi up` printed it. */
const controlUrl = () => /http:\S+#token=\w+/.exec(cluster.command.stdout)[0];
const rowOf = (page, id) => page.locator(`a[href="#/transactions/${id}"]`);
const nodeRow = (page, name) => page.getByRole('row').filter({ hasText: name });
const title = (page) => page.getByRole('heading', { level: 1 });

async function accepted(actions) {
  const { id, error } = await send(cluster.url, actions);
  expect(error).toBeUndefined();
  return id;
}

async function inBlock(id) {
  const { transaction } = await call(cluster.url, '/v1/oribi/get_journey', { id });
  return transaction.block;
}

beforeAll(async () => {
  browser = await launchChromium();
  cluster = await startCluster(['--producers', 2, '--relays', 1, '--faucet']);
  const vault = newAccount('vault', authority(2, { first: 1, second: 1, third: 1 }));
  await accepted([...['alice', 'bob', 'hello.code', 'hello.target'].map((name) => newAccount(name)), vault]);
  await accepted([...deploy('hello.code', contracts.helloCode), ...deploy('hello.target', contracts.helloTarget)]);
  paid = await accepted([transfer('eosio', 'alice', '250.0000 SYS', 'welcome')]);
  refused = (await send(cluster.url, [sayHi('alice', 'bob')])).id;
  const [declare, say] = declareAndCall('bob', MARKUP, 'said');
  await accepted([declare]);
  marked = await accepted([transfer('alice', 'bob', '1.0000 SYS', `${MARKUP}\u202e`), say]);
  await eventually(() => inBlock(marked));
});
afterEach(async () => {
  await cluster.control('heal');
  await cluster.control('start', { nodes: NODES });
});
afterAll(() => browser?.close());

it('shows the grant that a refused inline action lacks, and the fix to copy', async () => {
  const page = await open(`${cluster.url}/#/transactions?show=refused`);
  await expectText(rowOf(page, refused), /^Refused hello.code::hi /);
  expect(await rowOf(page, paid).count()).toBe(0);
  await rowOf(page, refused).click();
  const why = card(page, 'Why it was refused');
  await expectText(why, /What was checked bob@active 0 of 1 .* hello.code@eosio.code is missing/);
  await expectText(card(page, 'Actions'), /Failed here .*Console alice says hi to bob/);

  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await why.getByRole('button', { name: 'Copy the fix' }).click();
  await expectText(why.getByRole('button'), /^Copied/);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^oribi -u http:\S+ set account permission bob active hello\.code --add-code -p bob@active$/,
  );
});

it('gets an account from the faucet, and never sends a private key', async () => {
  const page = await open(`${cluster.url}/#/accounts`);
  const [faucet, sent] = [card(page, 'Faucet'), []];
  page.on('request', (request) => request.url().endsWith('/faucet') && sent.push(request.postDataJSON()));
  await faucet.getByLabel('Account', { exact: true }).fill('newcomer');
  for (const [key, answer] of [
    [DEV_PRIVATE_KEY, /this is a private key/],
    [publicKeyOf('newcomer'), /Made newcomer, with 100.0000 SYS/],
  ]) {
    await faucet.getByLabel('Public key').fill(key);
    await page.keyboard.press('Enter');
    await expectText(faucet, answer);
  }
  expect(sent).toEqual([{ account: 'newcomer', key: publicKeyOf('newcomer') }]);
  await expectAccessible(page);
  await faucet.getByRole('link').click();
  await expectText(title(page), 'newcomer');
});

it('satisfies a 2-of-3 once its second key is ticked, by keyboard alone, and keeps that in the URL', async () => {
  const page = await open(cluster.url);
  await card(page, 'Nodes').waitFor();
  await page.keyboard.press('/');
  await page.keyboard.type('vault\n');
  const active = page.getByRole('group', { name: 'vault@active' });
  const verdict = card(page, 'Permissions').getByRole('status');
  const boxes = active.getByRole('checkbox');
  await expectText(card(page, 'Who can do this'), '4 sets of keys');

  await tabTo(page, boxes.nth(0));
  await page.keyboard.press('Space');
  await expectText(verdict, /^Not enough .*threshold is 2, and these keys reach 1/);
  await expectText(active, /^active 1 of 2 the least/);

  await tabTo(page, boxes.nth(1));
  await page.keyboard.press('Space');
  await expectText(verdict, 'These keys suffice Declare vault@active and sign with 2 keys');
  await page.reload();
  await expectText(active, /^active 2 of 2 Satisfied/);
});

it('shows a transfer’s notifications, RAM and journey', async () => {
  const page = await open(`${cluster.url}/#/transactions/${paid}`);
  await expectText(
    card(page, 'Actions'),
    /eosio.token ?::transfer as eosio@active .*quantity 250.0000 SYS memo welcome/,
  );
  await expectText(card(page, 'Actions'), /RAM eosio pays for \d+ bytes eosio is notified alice is notified/);
  await expectText(card(page, 'Journey'), /relay.a accepted it .*from a client .*producer.[ab] put it in block \d+/);
});

it('keeps markup in a memo and in an ABI as text', async () => {
  const page = await open(`${cluster.url}/#/transactions`);
  const expectAsText = async (locator, text) => {
    await expectText(locator, text);
    expect(await page.locator('main :is(script, img)').count()).toBe(0);
  };
  await expectAsText(rowOf(page, marked), `${MARKUP}\uFFFD`);
  await rowOf(page, marked).click();
  await expectAsText(card(page, 'Actions'), `memo ${MARKUP}\uFFFD`);
  await expectAsText(card(page, 'Actions'), `${MARKUP} said`);
  await card(page, 'Journey').getByRole('link').last().click();
  await expectAsText(card(page, 'Transactions'), MARKUP);
});

it('finds an account, a block, a transaction and a key, and says what is none of them', async () => {
  const page = await open(cluster.url, { expected: FAILED_REQUEST });
  await card(page, 'Nodes').waitFor();
  const search = async (text) => {
    await page.getByRole('searchbox').fill(text);
    await page.keyboard.press('Enter');
  };
  const { id, number } = await eventually(() => inBlock(paid));
  for (const [text, shown] of [
    ['Alice@active', /Account alice Balance [\d.]+ SYS/i],
    [String(number), `${id} Copy`],
    [paid, /Transaction eosio.token::transfer .*memo welcome/i],
    [id, 'eosio → alice · 250.0000 SYS · welcome'],
    [FIRST_KEY, 'vault@active weighs 1 of 2'],
    ['f'.repeat(64), 'No node knows this transaction'],
    ['carol', 'There is no such account'],
  ]) {
    await search(text);
    await expectText(page.getByRole('main'), shown);
  }
  await accepted([newAccount('carol')]);
  await expectText(title(page), /^carol$/);

  await search('what?');
  await expectText(page.getByRole('alert'), 'That is not an account’s name');
  await search(DEV_PRIVATE_KEY);
  await expectText(page.getByRole('alert'), 'That is a private key');
  expect(page.url()).toBe(`${cluster.url}/#/accounts/carol`);
});

it.for([
  ['light', LAPTOP],
  ['dark', PHONE],
])('has every view fit and pass axe, in %s at %o', async ([colorScheme, viewport]) => {
  const page = await open(controlUrl(), { colorScheme, viewport });
  const { number } = await eventually(() => inBlock(paid));
  for (const [view, lastToCome] of [
    ['network', /Irreversible up to .*producer.b/],
    ['transactions', 'may not act as bob@active'],
    [`transactions/${paid}`, 'alice is notified'],
    [`transactions/${refused}`, 'The fix'],
    [`blocks/${number}`, /Previous .*Next .*welcome/],
    ['accounts', 'holding tokens'],
    [`accounts/vault?keys=${FIRST_KEY},${SECOND_KEY}`, /Balance .*These keys suffice/],
    ['accounts/eosio.token?table=stat', /max_supply .* eosio/],
    [`keys/${FIRST_KEY}`, 'vault@active'],
  ]) {
    await page.goto(`${cluster.controlUrl}/#/${view}`);
    await expectText(page.getByRole('main'), lastToCome);
    const overflowing = await page
      .locator('html, [aria-label="The table of nodes"]')
      .evaluateAll((all) => all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.tagName));
    expect(overflowing, view).toEqual([]);
    await expectAccessible(page);
  }
});

it('follows the system’s theme until another is chosen', async () => {
  const page = await open(cluster.url, { colorScheme: 'light' });
  const background = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
  await page.getByRole('button', { name: 'Use the dark theme' }).waitFor();
  await card(page, 'Nodes').waitFor();
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).not.toBe(light);
  await page.getByRole('button', { name: 'Use the light theme' }).click();
  await page.reload();
  expect(await background()).toBe(light);
});

it('only reads without the token', async () => {
  for (const url of [cluster.controlUrl, cluster.url, `${cluster.url}/#token=${cluster.token}`]) {
    const nodes = card(await open(url), 'Nodes');
    await expectText(nodes, /Read-only.*relay.a .*producer.a .*producer.b /);
    expect(await nodes.locator('button, input').count()).toBe(0);
  }
  const page = await open(`${cluster.controlUrl}/#token=stale`, { expected: /status of 401/ });
  await page.getByRole('button', { name: 'Stop relay.a' }).click();
  await expectText(card(page, 'Nodes'), 'This tab has another run’s token');
  expect((await call(cluster.url, '/v1/oribi/status')).name).toBe('relay.a');
});

it('lists a transfer as it comes, and follows it until it is irreversible', async () => {
  const page = await open(`${cluster.controlUrl}/#/transactions`);
  await rowOf(page, paid).waitFor();
  // On a relay that is cut off, it stays pending for as long as the page may take.
  await cluster.control('partition', { groups: [['relay.a']] });
  const id = await accepted([transfer('alice', 'bob', '2.5000 SYS', 'lunch')]);
  await expectText(rowOf(page, id), /^Pending eosio.token::transfer alice@active alice → bob · 2.5000 SYS · lunch/);

  await cluster.control('heal');
  await expectText(rowOf(page, id), /^Irreversible /);
  const statuses = await Promise.all(cluster.nodes.map(({ url }) => call(url, '/v1/oribi/status')));
  const { number } = await eventually(() => inBlock(id));
  expect(Math.max(...statuses.map(({ irreversible }) => irreversible.number))).toBeGreaterThanOrEqual(number);
  await rowOf(page, id).click();
  await expectText(card(page, 'Journey'), `put it in block ${number} `);
  await expectText(card(page, 'Journey'), 'It can no longer be undone on 3 of 3 nodes');
});

it('shows two branches and a stall in a partition, and one branch once it is healed', async () => {
  const page = await open(controlUrl());
  const ribbon = (branches) => page.getByRole('img', { name: `The latest blocks: ${branches},` });
  await ribbon('1 branch').waitFor();
  expect(page.url()).not.toContain(cluster.token);

  await page.getByRole('checkbox', { name: 'producer.b' }).check();
  await page.getByRole('button', { name: 'Partition' }).click();
  await expectText(title(page), 'Split into 2 groups');
  await ribbon('2 branches').waitFor();
  await expectText(card(page, 'Blocks'), /Branch 1 .* by relay.a and producer.a Branch 2 .* by producer.b$/);
  await expectText(page.getByRole('status'), /Finality has stalled: it needs 2 of the 2 producers/);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Heal' }).click();
  await ribbon('1 branch').locator('rect.abandoned').first().waitFor();
  await expectText(card(page, 'Links'), '3 connections');
});

it('stops and starts a node', async () => {
  const page = await open(controlUrl(), { expected: FAILED_REQUEST });
  await page.getByRole('button', { name: 'Stop relay.a' }).click();
  await expectText(nodeRow(page, 'relay.a'), 'Stopped');
  await expect.poll(() => cluster.node('relay.a').pid, PATIENCE).toBeNull();
  await page.getByRole('button', { name: 'Start relay.a' }).click();
  await expectText(nodeRow(page, 'relay.a'), /(Live|Stalled) \d+ \d+ 0 2 /);
});

it('shows nodes that go away as gone, even its own, and recovers when they return', async () => {
  const page = await open(cluster.url, { expected: FAILED_REQUEST });
  const main = page.getByRole('main');
  await expectText(main, '3 of 3 nodes up');
  await cluster.control('kill', { nodes: ['producer.b'] });
  await expectText(nodeRow(page, 'producer.b'), 'Gone');
  await cluster.control('kill', { nodes: ['relay.a', 'producer.a'] });
  await expectText(main, /^No node answers .*Out of contact 0 of 3 nodes up/);

  // It knows its peers only by their URLs now.
  await cluster.control('start', { nodes: ['relay.a'] });
  await expectText(main, '1 of 3 nodes up');
  await cluster.control('start', { nodes: NODES });
  await expectText(main, /3 of 3 nodes up .*3 connections/);
  const id = await accepted([transfer('alice', 'bob', '1.0000 SYS', 'back again')]);
  await page.getByRole('link', { name: 'Transactions' }).click();
  await expectText(rowOf(page, id), 'back again');
});
