import { expect, it } from 'vitest';
import { createTestnet, RefusalError, TestnetError } from '../../src/kit/index.ts';
import { contractFolder, failureOf, scratchFolder, testnet, transfer } from './support.ts';

const wasm = `${contractFolder('token')}/token.wasm`;

async function nextBlockId(net) {
  await net.push(transfer());
  await net.produceBlocks();
  return (await net.getInfo()).head_block_id;
}

it.each([
  ['there is no account "nobody"', (net) => net.push({ ...transfer(), account: 'nobody' })],
  ['bob has no ABI', (net) => net.push({ ...transfer(), account: 'bob' })],
  ['no action "tranfser". Did you mean "transfer"?', (net) => net.push({ ...transfer(), name: 'tranfser' })],
  ['no field "mmeo". Did you mean "memo"?', (net) => net.push(transfer({ mmeo: '' }))],
  ['"memo" (string) is missing', (net) => net.push(transfer({ memo: undefined }))],
  ['quantity: 5 is not an asset', (net) => net.push(transfer({ quantity: 5 }))],
  ['authorization: expected a list', (net) => net.push(transfer({}, 'alice'))],
  ['Did you mean "authorization"?', (net) => net.push({ ...transfer(), authorisation: [] })],
  ['at least one action', (net) => net.push([])],
  ['an action must be an object', (net) => net.push()],
  ['Did you mean "keys"?', (net) => net.push(transfer(), { key: [] })],
  ['it is a public key', (net) => net.push(transfer(), { keys: [net.key('alice').publicKey] })],
  ['"Carol" is not a name', (net) => net.createAccounts('dave', 'Carol')],
  ['there is no account "carol"', (net) => net.fund('carol', '1.0000 SYS')],
  ['has no .wasm file', (net) => net.deploy('bob', scratchFolder())],
  ['cannot read nowhere.abi', (net) => net.deploy('bob', { wasm, abi: 'nowhere.abi' })],
  ['the abi: expected an object, but found nothing', (net) => net.deploy('bob', { wasm })],
  ['"bob" is not a public key, a key pair, or a permission', (net) => net.setPermission('alice@trade', 'bob')],
  ['cannot read nowhere.yaml', (net) => net.applyPermissions('nowhere.yaml')],
  ['no table "acounts". Did you mean "accounts"?', (net) => net.getRows('eosio.token', 'acounts')],
  ['eosio.token has no token EOS', (net) => net.getBalance('alice', 'EOS')],
  ['a count of blocks is a whole number', (net) => net.produceBlocks(1.5)],
  ['must be a number of 0 or more, not NaN', (net) => net.advanceTime(NaN)],
  ['no field "weeks"', (net) => net.advanceTime({ weeks: 1 })],
  ['cannot go back', (net) => net.advanceTime(new Date(0))],
  ['cannot reach 2068', (net) => net.advanceTime({ days: 20_000 })],
  ['not a snapshot of this testnet', async (net) => net.restore(await (await createTestnet()).snapshot())],
  ['there is no node "relay.a"', async (net) => net.node('relay.a')],
  ['there is no node "x"', (net) => net.partition(['x'])],
  ['loss must be a number', (net) => net.disturb({ loss: '1' })],
  ['producer.a is already running', (net) => net.nodes[0].start()],
  ['the port: expected a whole number', (net) => net.listen(70_000)],
])('says %s, and changes nothing', async (message, call) => {
  const net = await testnet();
  const error = await failureOf(call(net));
  expect(error.message).toContain(message);
  expect(error).toBeInstanceOf(TestnetError);
  expect(await nextBlockId(net)).toBe(await nextBlockId(await testnet()));
});

it('leaves an unknown actor to the chain, and no mark of the refusal', async () => {
  const net = await testnet();
  const error = await failureOf(net.push(transfer({}, ['nobody'])));
  expect(error).toBeInstanceOf(RefusalError);
  expect(error.reason).toContain('nobody');
  expect(await nextBlockId(net)).toBe(await nextBlockId(await testnet()));
});

it.each([
  [{ producer: 2 }, 'Did you mean "producers"?'],
  [{ producers: 22 }, 'from 1 to 21 producers'],
  [{ seed: 'x' }, 'seed: expected a whole number'],
  [{ startTime: '2030' }, 'expected a valid Date'],
  [{ startTime: new Date(0) }, 'startTime must be after 2018-06-02'],
  [{ withoutFeatures: ['X'] }, 'there is no protocol feature "X"'],
  [{ log: true }, 'log must be a function'],
])('refuses the options %j', async (options, message) => {
  await expect(createTestnet(options)).rejects.toThrow(message);
});

it('refuses every call after close but close', async () => {
  const net = await testnet();
  await net.close();
  for (const call of [
    net.getInfo,
    net.snapshot,
    net.heal,
    net.nodes[0].start,
    () => net.push(transfer()),
    () => net.fetch('/'),
  ]) {
    await expect(call()).rejects.toThrow('the testnet is closed');
  }
  expect(net.now).toThrow('the testnet is closed');
  await net.close();
});
