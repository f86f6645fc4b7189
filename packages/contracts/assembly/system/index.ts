// A small system contract, for the tests of `--system`. Its actions and rows have the standard one's layout, and its
// rules are the simplest that still make an account need RAM and stake. It is not part of the published package.
import { applyCommon } from '../bios/actions';
import { actionData } from '../runtime/action';
import { Name, named } from '../runtime/name';
import { buyram, buyrambytes, init, sellram } from './ram';
import { newaccount } from './resources';
import { delegatebw, undelegatebw } from './stake';
import { onblock, regproducer, regproxy, voteproducer } from './voting';

export function apply(self: Name, contract: Name, action: Name): void {
  if (contract != self) return;
  if (action == named('init')) init(actionData());
  else if (action == named('newaccount')) newaccount(actionData());
  else if (action == named('buyram')) buyram(actionData());
  else if (action == named('buyrambytes')) buyrambytes(actionData());
  else if (action == named('sellram')) sellram(actionData());
  else if (action == named('delegatebw')) delegatebw(actionData());
  else if (action == named('undelegatebw')) undelegatebw(actionData());
  else if (action == named('regproducer')) regproducer(actionData());
  else if (action == named('regproxy')) regproxy(actionData());
  else if (action == named('voteproducer')) voteproducer(actionData());
  else if (action == named('onblock')) onblock(actionData());
  else applyCommon(self, action);
}
