import { asString, type Name, quoted } from '@oribi/protocol';
import { formatAction, hasOwnRule } from '../rules/names.ts';
import type { Link } from '../view.ts';
import { Entry } from './entry.ts';
import { parseFullName } from './factors.ts';
import type { Group } from './groups.ts';

/** One item of a `links` list, and the permission that it stands under. */
export interface LinkEntry {
  readonly entry: Entry;
  readonly requirement: Name;
}

/** What a link entry asks for one action. */
interface Claim extends LinkEntry {
  readonly contract: Name;
  readonly action: Name;
  /** Absent if the entry names the action itself. */
  readonly group?: Group;
}

function claimsOf(link: LinkEntry, groups: ReadonlyMap<string, Group>): Claim[] {
  const { entry } = link;
  const text = entry.read(asString);
  if (text.includes('/')) {
    const known = [...groups.keys()].join(', ') || 'none';
    const group = groups.get(text) ?? entry.fail(`there is no group ${quoted(text)}; the file has ${known}`);
    return [...group.actions].map((action) => ({ ...link, contract: group.contract, action, group }));
  }
  const [contract, action, ...rest] = text.split('::');
  if (action === undefined || rest.length > 0) {
    entry.fail(`${quoted(text)} is not a link: write contract::action, contract::* or contract/group`);
  }
  const name = (part: unknown): Name => new Entry(part, entry.path).read(parseFullName);
  return [{ ...link, contract: name(contract), action: action === '*' ? '' : name(action) }];
}

/** An action's own link beats any group's, and an inner group beats those around it. */
const beats = (claim: Claim, other: Claim): boolean =>
  other.group !== undefined && (claim.group === undefined || claim.group.outer.includes(other.group));

/** Turns an account's link entries into plain links, one for each action. */
export function resolveLinks(account: Name, entries: readonly LinkEntry[], groups: ReadonlyMap<string, Group>): Link[] {
  const rivals = new Map<string, Claim[]>();
  for (const claim of entries.flatMap((entry) => claimsOf(entry, groups))) {
    const subject = formatAction(claim.contract, claim.action);
    if (hasOwnRule(claim.contract, claim.action)) claim.entry.fail(`the chain does not let ${subject} be linked`);
    rivals.set(subject, [...(rivals.get(subject) ?? []), claim]);
  }
  return [...rivals].map(([subject, claims]) => {
    const winners = claims.filter((claim) => !claims.some((other) => beats(other, claim)));
    const { contract, action, requirement } = winners[0]!;
    const rival = winners.find((claim) => claim.requirement !== requirement);
    rival?.entry.fail(
      `${subject} would be linked to both ${requirement} and ${rival.requirement}, and can have only one`,
    );
    return { account, contract, action, requirement };
  });
}
