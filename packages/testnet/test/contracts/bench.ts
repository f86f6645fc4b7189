// A bare chain for trying contracts. Every account is on the development key, and a block ends only when asked.
import { applyGenesis, PendingBlock, scanRows, sealBlock } from '@oribi/chain';
import { beginHeader } from '@oribi/consensus';
import { contracts } from '@oribi/contracts';
import {
  abiFromJson,
  AbiSerializer,
  defaultGenesis,
  DEV_PRIVATE_KEY,
  featureNamed,
  makeTransaction,
  nameToBigInt,
  nativeAction,
  PackedTransaction,
  parseLevel,
  PrivateKey,
  singleKeyAuthority,
  taposOf,
} from '@oribi/protocol';

const key = PrivateKey.parse(DEV_PRIVATE_KEY);
const owner = singleKeyAuthority(key.publicKey);

export class Bench {
  #serializers = new Map();
  #sentCount = 0;

  /** Starts with PREACTIVATE_FEATURE as the only feature. */
  constructor(...accounts) {
    this.#begin(applyGenesis(defaultGenesis()), 1, ['PREACTIVATE_FEATURE']);
    for (const name of accounts) {
      this.send(nativeAction('newaccount', { creator: 'eosio', name, owner, active: owner }, parseLevel('eosio')));
    }
  }

  #begin(parent, slots, features) {
    const header = beginHeader(parent.headerState, parent.headerState.header.timestamp + slots, 0);
    this.block = new PendingBlock(parent, header, 'produce', features);
  }

  nextBlock(slots = 1) {
    this.#begin(sealBlock(this.block, [key]).applied, slots);
  }

  get nowSec() {
    return Math.floor(this.block.timeMs / 1000);
  }

  deploy(account, name) {
    const { wasm: code, abiJson } = contracts[name];
    this.send(nativeAction('setcode', { account, vmtype: 0, vmversion: 0, code }, parseLevel(account)));
    this.#serializers.set(account, new AbiSerializer(abiFromJson(abiJson)));
  }

  /** `method` is `contract::action`. */
  action(method, fields, ...levels) {
    const [account, name] = method.split('::');
    const data = fields instanceof Uint8Array ? fields : this.#serializers.get(account).encode(name, fields);
    return { account, name, authorization: levels.map(parseLevel), data };
  }

  /** Returns the traces of the actions, or throws the refusal. */
  send(action) {
    const expiration = this.nowSec + 60 + this.#sentCount++;
    const transaction = makeTransaction({
      expiration,
      actions: [action],
      ...taposOf(this.block.parent.headerState.id),
    });
    const trace = this.block.apply({ packed: PackedTransaction.pack(transaction, []), keys: [key.publicKey] });
    if (trace.error) throw trace.error;
    return trace.actions;
  }

  call(method, fields, ...levels) {
    return this.send(this.action(method, fields, ...levels));
  }

  activate(feature) {
    this.call('eosio::activate', [featureNamed(feature).digest], 'eosio');
    this.nextBlock();
  }

  setActive(account, auth) {
    const fields = { account, permission: 'active', parent: 'owner', auth: { ...owner, ...auth } };
    this.send(nativeAction('updateauth', fields, parseLevel(`${account}@owner`)));
  }

  /** Each row with its `payer`. The scope is a name, or its number. */
  rows(code, scope, table) {
    const serializer = this.#serializers.get(code);
    const id = { code, scope: typeof scope === 'string' ? nameToBigInt(scope) : scope, table: nameToBigInt(table) };
    return Array.from(scanRows(this.block.state, id), ({ payer, value }) => ({
      ...serializer.decode(serializer.tableType(table), value),
      payer,
    }));
  }
}

export const factors = (...levels) => levels.map((level) => ({ permission: parseLevel(level), weight: 1 }));
export const deliveries = (traces) => traces.map(({ receiver, action }) => `${receiver} <= ${action.name}`);
