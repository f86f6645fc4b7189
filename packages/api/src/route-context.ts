import type { Checksum256 } from '@oribi/protocol';
import { type Drop, type RelayNode, rememberDrops } from '@oribi/relay';
import type { Payer } from './faucet/payer.ts';
import { FaucetRateLimit } from './faucet/rate-limit.ts';
import { Tally } from './metrics/tally.ts';
import type { NodeStatus } from './status/node-status.ts';
import type { Signing } from './status/problems.ts';
import { statusOf } from './status/status-of.ts';
import { Turnout } from './status/turnout.ts';
import { EventLog } from './watch/event-log.ts';

/** What runs a node: a process, the kit or the simulator. It is read at each request, so its producer may change. */
export interface NodeHost {
  readonly producer?: Signing | undefined;
  readonly faucet?: Payer | undefined;
}

/** The log behind the dashboard's routes, and the prefix that tells its cursors from those of an earlier run. */
export interface Watch {
  readonly log: EventLog;
  readonly run: string;
}

/** What routes need and the node itself does not keep. */
export class RouteContext {
  readonly drops: ReadonlyMap<Checksum256, Drop>;
  readonly faucetRateLimit = new FaucetRateLimit();
  readonly tally: Tally;
  private readonly turnout: Turnout;
  private sinceMs: number;
  private watching: Watch | undefined;
  private recent: { readonly atMs: number; readonly status: NodeStatus } | undefined;

  constructor(
    private readonly node: RelayNode,
    readonly host: NodeHost,
  ) {
    this.drops = rememberDrops(node.events);
    this.tally = new Tally(node);
    this.turnout = new Turnout(node);
    this.sinceMs = node.environment.clock.nowMs();
  }

  /** For a host that starts its node later than it opens it. Slots before now do not count as missed. */
  start(): void {
    this.sinceMs = this.node.environment.clock.nowMs();
    this.watch();
  }

  status(): NodeStatus {
    const status = statusOf(this.node, { sinceMs: this.sinceMs, producer: this.host.producer, turnout: this.turnout });
    return this.host.faucet ? { ...status, has_faucet: true } : status;
  }

  recentStatus(maxAgeMs: number): NodeStatus {
    const atMs = this.node.environment.clock.nowMs();
    if (!this.recent || Math.abs(atMs - this.recent.atMs) > maxAgeMs) this.recent = { atMs, status: this.status() };
    return this.recent.status;
  }

  /** The log begins at the first call, so a node in a test pays for it only if someone looks. */
  watch(): Watch {
    const { node } = this;
    return (this.watching ??= { log: new EventLog(node), run: `${node.environment.clock.nowMs().toString(36)}-` });
  }
}
