import type { EventsAnswer, Site, SupervisedSite, WatchedAlarm } from '@oribi/api';
import { SLOT_MS } from '@oribi/protocol';
import { BlockTree } from './block-tree.ts';
import { Feed } from './feed.ts';
import { islandsOf, isPresent, type Link, linksOf, type Member, membersOf, type PresentMember } from './members.ts';
import { pace } from './pace.ts';
import { request } from './request.ts';
import { TransactionList } from './transaction-list.ts';

const RETRY_MS = 1500;
const SUPERVISOR_INTERVAL_MS = 1000;
/** However many nodes answer, the page is drawn no more often. */
const REDRAW_MS = 200;
/** The browser is usually on the nodes' own cores, which a flood keeps busy. */
const REDRAW_UNDER_LOAD_MS = 1000;
/** A larger cluster is asked half as often. */
const FEW_NODES = 8;
const MAX_ALARMS = 5;

const readSite = (): Promise<Site | undefined> => request<Site>('/site.json').catch(() => undefined);

/** All that the page knows of the cluster. It asks each node for itself, so a partition hides nothing from it. */
export class Cluster {
  readonly blocks = new BlockTree();
  readonly transactions = new TransactionList();
  alarms: readonly WatchedAlarm[] = [];
  members: readonly Member[] = [];
  links: readonly Link[] = [];
  islands: readonly (readonly Member[])[] = [];
  /** Undefined on a node's port, and while the supervisor does not answer. */
  supervisor: SupervisedSite | undefined;
  /** Whether enough was tried that silence means something. */
  hasLooked = false;
  private feeds: readonly Feed[] = [];
  private origins = '';
  private restores: number | undefined;
  private highestIrreversible = 0;
  private readonly listeners = new Set<() => void>();
  private isRedrawDue = false;

  /** The node whose word counts where one must do: the first of the largest island, unless it is catching up. */
  get witness(): PresentMember | undefined {
    const present = this.islands.flat().filter(isPresent);
    return present.find(({ status }) => status.condition !== 'syncing') ?? present[0];
  }

  get present(): PresentMember[] {
    return this.members.filter(isPresent);
  }

  get transactionsPerSecond(): number {
    return Math.max(0, ...this.feeds.map(({ isAnswering, rate }) => (isAnswering ? rate : 0)));
  }

  get isSampling(): boolean {
    return this.feeds.some(({ isAnswering, latest }) => isAnswering && latest?.is_sampling);
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Follows the cluster for as long as the page is open. */
  async watch(): Promise<void> {
    let site: Site | undefined;
    while (!(site = await readSite())) await pace(RETRY_MS);
    this.feeds = site.origins.map((origin) => new Feed(origin || location.origin));
    this.supervisor = site.supervised;
    this.origins = site.origins.join();
    this.restores = site.restores;
    await Promise.all(this.feeds.map((feed) => this.ask(feed)));
    this.hasLooked = true;
    this.redraw();
    for (const feed of this.feeds) void this.follow(feed);
    while (site.supervised || site.restores !== undefined)
      await pace(SUPERVISOR_INTERVAL_MS).then(() => this.askSupervisor());
  }

  async askSupervisor(): Promise<void> {
    const site = await readSite();
    // Another cluster has taken the port, and this page's security policy names the nodes of the old one.
    if (site && site.origins.join() !== this.origins) location.reload();
    // The kit has gone back to a snapshot, so some of what the page has seen never happened.
    if (site && site.restores !== this.restores) location.reload();
    this.supervisor = site?.supervised;
    this.redrawSoon();
  }

  private async follow(feed: Feed): Promise<never> {
    const intervalMs = this.feeds.length > FEW_NODES ? 2 * SLOT_MS : SLOT_MS;
    for (;;) {
      await pace(feed.isAnswering ? intervalMs : RETRY_MS);
      await this.ask(feed);
    }
  }

  private async ask(feed: Feed): Promise<void> {
    const isDown = this.supervisor?.nodes.some(({ url, state }) => url === feed.origin && state !== 'running');
    if (isDown) feed.isAnswering = false;
    const answer = isDown ? undefined : await feed.read();
    if (answer) this.takeIn(answer);
    else if (feed.latest) this.transactions.unsettle(feed.latest.status.name);
    this.redrawSoon();
  }

  private takeIn({ status, blocks, alarms, transactions }: EventsAnswer): void {
    this.forgetAnOldChain();
    this.highestIrreversible = Math.max(this.highestIrreversible, status.irreversible.number);
    this.blocks.add(blocks);
    this.transactions.update(status.name, transactions, status.irreversible.number);
    const news = alarms.filter(({ block }) => !this.alarms.some((known) => known.block.id === block.id));
    this.alarms = [...this.alarms, ...news].slice(-MAX_ALARMS);
  }

  /** After `oribi up --fresh` the chain id is the same, but every node is below what was irreversible. */
  private forgetAnOldChain(): void {
    const heads = this.feeds.flatMap(({ isAnswering, latest }) => (isAnswering ? latest!.status.head.number : []));
    if (Math.max(...heads) >= this.highestIrreversible) return;
    this.highestIrreversible = 0;
    this.blocks.byId.clear();
    this.transactions.clear();
    this.alarms = [];
  }

  private redrawSoon(): void {
    if (this.isRedrawDue || !this.hasLooked) return;
    this.isRedrawDue = true;
    setTimeout(() => this.redraw(), this.isSampling ? REDRAW_UNDER_LOAD_MS : REDRAW_MS);
  }

  private redraw(): void {
    this.isRedrawDue = false;
    this.members = membersOf(this.feeds, this.supervisor?.nodes ?? []);
    this.links = linksOf(this.members);
    this.islands = islandsOf(this.members, this.links);
    for (const listener of this.listeners) listener();
  }
}
