import { NodeClient, type NodeOptions } from '../api/client.ts';
import { printJson } from '../frame/terminal.ts';

const asking =
  (route: string) =>
  async (options: NodeOptions, host?: string): Promise<void> =>
    printJson(await new NodeClient(options).call(`net/${route}`, host));

export const connect = asking('connect');
export const disconnect = asking('disconnect');
export const status = asking('status');
export const peers = asking('connections');
