import { abiCodec, abiFromJson, encode } from '@oribi/protocol';
import { expect, it } from 'vitest';
import { testnet } from './support.ts';

it('takes a Date in action data, and refuses text with a zone as nodeos does', async () => {
  const net = await testnet();
  const structs = [{ name: 'go', base: '', fields: [{ name: 'at', type: 'time_point_sec' }] }];
  const actions = [{ name: 'go', type: 'go', ricardian_contract: '' }];
  const abi = encode(abiCodec, abiFromJson({ version: 'eosio::abi/1.2', structs, actions }));
  const push = (account, name, data) => net.push({ account, name, authorization: ['alice'], data });
  await push('eosio', 'setabi', { account: 'alice', abi });
  const at = new Date(Date.UTC(2030, 0));
  expect(JSON.stringify(await push('alice', 'go', { at }))).toContain('"at":"2030-01-01T00:00:00"');
  await expect(push('alice', 'go', { at: at.toISOString() })).rejects.toThrow('as nodeos spells a time');
});
