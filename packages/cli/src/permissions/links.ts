import { askContractActions, describeStrayLink, type Link } from '@oribi/auth';
import { type Action, decodeNative, SYSTEM_ACCOUNT } from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { askerOf, warnOnce } from './view.ts';

/** The links that the actions make. */
export const linksMadeBy = (actions: readonly Action[]): Link[] =>
  actions
    .filter(({ account, name }) => account === SYSTEM_ACCOUNT && name === 'linkauth')
    .map(({ data }) => decodeNative('linkauth', data))
    .map(({ account, code, type, requirement }) => ({ account, contract: code, action: type, requirement }));

/** It only warns, since a link may be made on purpose before the contract that has its action is deployed. */
export async function warnOfStrayLinks(node: NodeClient, links: readonly Link[]): Promise<void> {
  const { facts, unchecked } = await askContractActions(askerOf(node), links);
  const actions = new Map(facts.contracts?.map((contract) => [contract.account, contract.actions]));
  warnOnce(...links.flatMap((link) => describeStrayLink(link, actions.get(link.contract)) ?? []), ...unchecked);
}
