import type { StoredPermission } from '@oribi/chain';
import {
  asList,
  asObject,
  compareKeys,
  compareLevels,
  field,
  formatLevel,
  formatPublicKey,
  type JsonObject,
  parseName,
  parsePublicKey,
  type PermissionLevel,
  quoted,
  refuse,
  variant,
} from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { nameParam, readParams } from '../params.ts';

/** A factor of one permission's authority. */
interface Mention {
  readonly permission: StoredPermission;
  readonly weight: number;
}

/** An account alone stands for all its permissions, and has the empty one here. */
function asAuthorizer(value: unknown): PermissionLevel {
  if (typeof value === 'string') return { actor: parseName(value), permission: '' };
  const json = asObject(value);
  const stray = Object.keys(json).find((key) => key !== 'actor' && key !== 'permission');
  if (stray) refuse('invalid_http_request', `an account has an actor and a permission, and no ${quoted(stray)}`);
  return { actor: field(json, 'actor', parseName), permission: nameParam(json, 'permission') };
}

/** nodeos lists the lightest first, and equal weights in the order in which they were set. */
const compareMentions = (left: Mention, right: Mention): number =>
  left.weight - right.weight || left.permission.updatedMs - right.permission.updatedMs;

function rowOf({ permission, weight }: Mention, authorizer: JsonObject): JsonObject {
  const { account, name, authority } = permission;
  return { account_name: account, permission_name: name, ...authorizer, weight, threshold: authority.threshold };
}

export async function getAccountsByAuthorizers(body: string, node: RelayNode): Promise<JsonObject> {
  const { levels, keys } = readParams(body, (params) => ({
    levels: new Map(
      variant.member(params, 'accounts', asList(asAuthorizer), []).map((each) => [formatLevel(each), each]),
    ),
    keys: new Set(variant.member(params, 'keys', asList(parsePublicKey), [])),
  }));
  const state = await node.pending.state();

  const byAccount = [...levels.values()]
    .flatMap((asked) =>
      state
        .permissionsWithAccount(asked.actor)
        .flatMap((permission) =>
          permission.authority.accounts
            .filter(
              ({ permission: level }) =>
                level.actor === asked.actor && ['', level.permission].includes(asked.permission),
            )
            .map(({ permission: level, weight }) => ({ permission, weight, level, asked })),
        ),
    )
    .sort((a, b) => compareLevels(a.asked, b.asked) || compareLevels(a.level, b.level) || compareMentions(a, b))
    .map((mention) => rowOf(mention, { authorizing_account: mention.level }));
  const byKey = [...keys]
    .flatMap((asked) =>
      state
        .permissionsWithKey(asked)
        .flatMap((permission) =>
          permission.authority.keys.filter(({ key }) => key === asked).map((factor) => ({ permission, ...factor })),
        ),
    )
    .sort((a, b) => compareKeys(a.key, b.key) || compareMentions(a, b))
    .map((mention) => rowOf(mention, { authorizing_key: formatPublicKey(mention.key) }));
  return { accounts: [...byAccount, ...byKey] };
}
