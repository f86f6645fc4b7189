// Bios for a chain with SAVANNA. It is a contract of its own, since without that feature none may import set_finalizers.
import { actionData } from '../runtime/action';
import { Bytes } from '../runtime/bytes';
import { require_auth, set_finalizers } from '../runtime/env';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { Writer } from '../runtime/writer';
import { decodeBls } from './bls-text';
import { apply as applyBios } from './index';
import { checkPossession, KEY_BYTES, PROOF_BYTES } from './possession';

const POLICY_FORMAT: u64 = 0;

export function apply(self: Name, contract: Name, action: Name): void {
  if (contract == self && action == named('setfinalizer')) setfinalizer(self, actionData());
  else applyBios(self, contract, action);
}

/** The chain checks the threshold, the weights and the descriptions, and that no key comes twice. */
function setfinalizer(self: Name, data: Reader): void {
  require_auth(self);
  const policy = new Writer().write<u64>(data.read<u64>());
  const count = data.varuint32();
  policy.varuint32(count);
  const keys = new Writer();
  const proofs = new Writer();
  for (let place: u32 = 0; place < count; place++) {
    policy.bytes(data.bytes()).write<u64>(data.read<u64>());
    const key = decodeBls(data.bytes(), 'PUB_BLS_', KEY_BYTES, 'a public_key is mistyped, or is not a PUB_BLS_ key');
    const proof = decodeBls(data.bytes(), 'SIG_BLS_', PROOF_BYTES, 'a pop is mistyped, or is not a SIG_BLS_ signature');
    policy.bytes(new Bytes(key, KEY_BYTES));
    keys.raw(new Bytes(key, KEY_BYTES));
    proofs.raw(new Bytes(proof, PROOF_BYTES));
  }
  checkPossession(keys.start, proofs.start, count);
  set_finalizers(POLICY_FORMAT, policy.start, policy.size);
}
