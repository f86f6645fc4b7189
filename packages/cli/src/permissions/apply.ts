import { formatPublicKey, OribiError } from '@oribi/protocol';
import { withNeededResources } from '../accounts/create-account.ts';
import { NodeClient } from '../api/client.ts';
import { note, print, styled } from '../frame/terminal.ts';
import { sendActions } from '../send/send.ts';
import { Keyring } from '../wallet/keyring.ts';
import { keepStandIn } from '../wallet/stand-ins.ts';
import { lockOutError } from './lock-out.ts';
import { describeUnsigned, makePlan, type PlanOptions, printPlan } from './plan.ts';

const EXPIRATION_SEC = 120;

export async function applyFile(options: PlanOptions & { readonly force?: boolean }, path: string): Promise<void> {
  const node = new NodeClient(options);
  const plan = await makePlan(node, options, path);
  printPlan(plan);
  if (plan.widerLockOuts.length > 0 && !options.force) throw lockOutError(plan.widerLockOuts);
  if (plan.unsigned.length > 0) {
    throw new OribiError(
      'refused',
      [`nothing was sent, because ${describeUnsigned(plan)}`, ...new Keyring().hints].join(': '),
    );
  }

  for (const [key, standIn] of plan.standIns) {
    if (standIn.publicKey === key) continue;
    keepStandIn(standIn);
    print(`${formatPublicKey(standIn.publicKey)} stands in for ${formatPublicKey(key)}, and is at hand for signing.`);
  }
  // The nonce lets a file be applied, undone and applied again within one second.
  const sendOptions = { ...options, expiration: EXPIRATION_SEC, forceUnique: true, force: true };
  for (const [index, actions] of plan.transactions.entries()) {
    try {
      await sendActions(node, sendOptions, await withNeededResources(node, actions));
    } catch (error) {
      const progress = `${index} of ${plan.transactions.length} transactions went through`;
      if (index > 0) note(styled('yellow', `${progress}; apply the file again to send the rest`));
      throw error;
    }
  }
}
