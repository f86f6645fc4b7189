// The actions that both forms of bios have: all but `setprods`.
import { actionData } from '../runtime/action';
import { check, fail } from '../runtime/check';
import {
  is_feature_activated,
  preactivate_feature,
  printn,
  require_auth,
  set_blockchain_parameters_packed,
  set_privileged,
  set_resource_limits,
} from '../runtime/env';
import { Name, named } from '../runtime/name';
import { print } from '../runtime/print';
import { Reader } from '../runtime/reader';

const DIGEST_BYTES: u32 = 32;
const PARAMETERS_BYTES: u32 = 68;

/** `onblock` and the native actions come here too, and pass through without a host call. */
export function applyCommon(self: Name, action: Name): void {
  if (action == named('activate')) activate(self, actionData());
  else if (action == named('setpriv')) setpriv(self, actionData());
  else if (action == named('setalimits')) setalimits(self, actionData());
  else if (action == named('setparams')) setparams(self, actionData());
  else if (action == named('reqauth')) require_auth(actionData().name());
  else if (action == named('reqactivated')) reqactivated(actionData());
  else if (action == named('onerror')) fail('the onerror action cannot be called directly');
  else if (!isRunByChain(action)) reportUnknown(action);
}

function isRunByChain(action: Name): bool {
  return (
    action == named('onblock') ||
    action == named('newaccount') ||
    action == named('setcode') ||
    action == named('setabi') ||
    action == named('updateauth') ||
    action == named('deleteauth') ||
    action == named('linkauth') ||
    action == named('unlinkauth') ||
    action == named('canceldelay')
  );
}

function isOfMarket(action: Name): bool {
  return (
    action == named('buyram') ||
    action == named('buyrambytes') ||
    action == named('sellram') ||
    action == named('delegatebw') ||
    action == named('undelegatebw') ||
    action == named('powerup')
  );
}

/** It is no failure, since scripts for a public chain send `buyrambytes` with each `newaccount`, and must go on working. */
function reportUnknown(action: Name): void {
  print('warning: ');
  printn(action);
  print(' did nothing: the bios contract has ');
  print(isOfMarket(action) ? 'no market for RAM, CPU or NET\n' : 'no such action\n');
}

/** The feature takes effect with the next block. */
export function activate(self: Name, data: Reader): void {
  const digest = data.take(DIGEST_BYTES);

  require_auth(self);
  preactivate_feature(digest);
}

function reqactivated(data: Reader): void {
  check(is_feature_activated(data.take(DIGEST_BYTES)), 'protocol feature is not activated');
}

function setpriv(self: Name, data: Reader): void {
  const account = data.name();
  const isPrivileged = data.read<u8>() != 0;

  require_auth(self);
  set_privileged(account, isPrivileged);
}

function setalimits(self: Name, data: Reader): void {
  const account = data.name();
  const ramBytes = data.read<i64>();
  const netWeight = data.read<i64>();
  const cpuWeight = data.read<i64>();

  require_auth(self);
  set_resource_limits(account, ramBytes, netWeight, cpuWeight);
}

function setparams(self: Name, data: Reader): void {
  const parameters = data.take(PARAMETERS_BYTES);

  require_auth(self);
  set_blockchain_parameters_packed(parameters, PARAMETERS_BYTES);
}
