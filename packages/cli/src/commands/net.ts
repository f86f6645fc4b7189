import type { Command } from 'commander';
import { NODE, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { TESTNET_GROUP } from './testnet.ts';

const peers = (): Promise<typeof import('../net/peers.ts')> => import('../net/peers.ts');

export function netCommands(program: Command): void {
  const net = worksOn(NODE, program.command('net'))
    .helpGroup(TESTNET_GROUP)
    .description("list, add and remove a node's peers")
    .addHelpText('after', examples('net peers', 'net connect 127.0.0.1:9000'));
  const withHost = (name: string, description: string): Command =>
    net.command(name).description(description).argument('<host>', "the peer's HOST:PORT");

  withHost('connect', 'dial a peer, and keep the connection').action(lazy(peers, 'connect'));
  withHost('disconnect', 'close a connection, and stop dialing that peer').action(lazy(peers, 'disconnect'));
  withHost('status', 'show one connection').action(lazy(peers, 'status'));
  net.command('peers').description('show every connection').action(lazy(peers, 'peers'));
}
