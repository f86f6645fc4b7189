import { type Action, authorityToJson, decodeNative, formatLevel, toHex } from '@oribi/protocol';
import type { Fix } from './explanation.ts';

const quoteForShell = (word: string): string =>
  /^[\w.@:/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** An `oribi` command line that declares the action's permissions. */
export function commandLine(words: readonly string[], { authorization }: Action): string {
  const declared = authorization.flatMap((level) => ['-p', formatLevel(level)]);
  return ['oribi', ...words, ...declared].map(quoteForShell).join(' ');
}

function wordsOf({ name, data }: Action): string[] {
  switch (name) {
    case 'updateauth': {
      const { account, permission, parent, auth } = decodeNative(name, data);
      const authority = JSON.stringify(authorityToJson(auth));
      return ['set', 'account', 'permission', account, permission, authority, ...(parent ? [parent] : [])];
    }
    case 'deleteauth': {
      const { account, permission } = decodeNative(name, data);
      return ['set', 'account', 'permission', account, permission, 'NULL'];
    }
    case 'linkauth': {
      const { account, code, type, requirement } = decodeNative(name, data);
      return ['set', 'action', 'permission', account, code, type || 'ALL', requirement];
    }
    case 'unlinkauth': {
      const { account, code, type } = decodeNative(name, data);
      return ['set', 'action', 'permission', account, code, type || 'ALL', 'NULL'];
    }
    default: {
      const { owner, active, ...names } = decodeNative('newaccount', data);
      const fields = { ...names, owner: authorityToJson(owner), active: authorityToJson(active) };
      return ['push', 'action', 'eosio', 'newaccount', JSON.stringify(fields)];
    }
  }
}

/** The command for an action that creates an account or changes a permission or link. */
export const commandFor = (action: Action): string => commandLine(wordsOf(action), action);

export function makeFix(actions: readonly Action[], grants: string, commands = actions.map(commandFor)): Fix {
  return {
    actions: actions.map((action) => ({ ...action, data: toHex(action.data) })),
    command: commands.join(' && '),
    grants,
  };
}

/** A line of `oribi` commands, with each sent to the node at `url`. */
export const commandAt = (command: string, url: string): string =>
  command.replace(/(?<=^| && )oribi /g, () => `oribi -u ${quoteForShell(url)} `);
