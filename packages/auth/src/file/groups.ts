import type { Name } from '@oribi/protocol';
import type { Entry } from './entry.ts';
import { parseFullName } from './factors.ts';

const MAX_GROUP_DEPTH = 16;

/** Some of a contract's actions, under a name. */
export interface Group {
  readonly contract: Name;
  /** Its own, and those of the groups inside it. */
  readonly actions: Set<Name>;
  /** The groups that it lies in. */
  readonly outer: readonly Group[];
}

/** Reads every contract's groups, and files each as `contract/name`. */
export function readGroups(section: Entry): Map<string, Group> {
  const groups = new Map<string, Group>();

  function readGroup(entry: Entry, contract: Name, outer: readonly Group[]): void {
    const name = String(entry.key.value);
    if (!/^[\w.-]+$/.test(name)) entry.fail("a group's name has only letters, digits, dots, - and _");
    if (groups.has(`${contract}/${name}`)) entry.fail(`${contract} already has a group named ${name}`);
    if (outer.length === MAX_GROUP_DEPTH)
      entry.fail(`groups nest ${outer.length + 1} deep here, and the limit is ${MAX_GROUP_DEPTH}`);
    const group: Group = { contract, actions: new Set(), outer };
    groups.set(`${contract}/${name}`, group);
    const nest = [...outer, group];
    for (const item of entry.items()) {
      if (item.isMapping) for (const inner of item.members('groups')) readGroup(inner, contract, nest);
      else for (const { actions } of nest) actions.add(item.read(parseFullName));
    }
    if (group.actions.size === 0) entry.fail('a group needs at least one action');
  }

  for (const entry of section.members('contracts')) {
    const contract = entry.key.read(parseFullName);
    for (const group of entry.members('groups')) readGroup(group, contract, []);
  }
  return groups;
}
