import { Api } from '@oribi/api';
import { packedTransactionToJson } from '@oribi/protocol';
import { settle } from './virtual.ts';

/** Talks to a virtual node's API as a client would. It serves as a target for recordings too. */
export function clientOf(cluster, node = cluster.nodes[0]) {
  const api = new Api(node.relay, node);
  const handle = (path, body) => settle(cluster, api.handle({ method: 'POST', path, body }));
  /** `route` is under /v1/chain/ unless it has a slash. */
  const post = async (route, params = {}) => {
    const path = route.includes('/') ? `/v1/${route}` : `/v1/chain/${route}`;
    const { status, body } = await handle(path, typeof params === 'string' ? params : JSON.stringify(params));
    return { status, body: JSON.parse(body) };
  };
  const get = async (route, params = {}) => {
    const { status, body } = await post(route, params);
    if (status >= 400) throw new Error(`${route} answered ${status}: ${JSON.stringify(body.error)}`);
    return body;
  };
  return {
    api,
    post,
    get,
    send: (packed) => get('send_transaction', packedTransactionToJson(packed)),
    /** The status, the error's name and its message, in one line. */
    async refusal(route, params = {}) {
      const { status, body } = await post(route, params);
      return `${status} ${body.error?.name}: ${body.error?.details[0].message}`;
    },
    async fetch(path, init) {
      const { status, body } = await handle(path, init.body);
      return { status, text: async () => body };
    },
    wait: (ms) => cluster.clock.advance(ms),
  };
}
