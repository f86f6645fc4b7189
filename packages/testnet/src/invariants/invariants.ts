import type { AppliedBlock } from '@oribi/chain';
import { finalizerPoliciesOf } from '@oribi/consensus';
import type { Name } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { checkBuilders, FinalityCheck } from './finality.ts';
import { PermissionsCheck } from './permissions.ts';
import { SigningCheck } from './signing.ts';
import { StateCheck } from './state.ts';
import { Violation } from './violation.ts';
import { VotingCheck } from './voting.ts';

/** A digest reads the whole state, so it is taken at every this-many-th block, and wherever a node changes course. */
const DIGEST_EVERY_BLOCKS = 32;

/** Watches every node of a virtual cluster, and keeps the first broken promise. */
export class Invariants {
  violation: Violation | undefined;
  private readonly finality = new FinalityCheck();
  private readonly signing = new SigningCheck();
  private readonly voting = new VotingCheck();
  private readonly state = new StateCheck();
  private readonly permissions = new PermissionsCheck();
  private readonly liars = new Set<string>();
  private readonly amnesiacs = new Set<string>();
  private readonly running = new Map<string, RelayNode>();

  /** Antelope's DPoS has no locking rule, so it does not promise one chain once a producer has signed twice. Savanna does. */
  get isConflictPossible(): boolean {
    return this.signing.doubleSigners.size > 0 && !this.voting.hasSeenSavanna;
  }

  check(): void {
    if (this.violation) throw this.violation;
  }

  /** For the same cluster at another moment. It knows who is excused, and nothing of what the nodes have done. */
  afresh(): Invariants {
    const next = new Invariants();
    for (const producer of this.liars) next.liars.add(producer);
    for (const producer of this.amnesiacs) next.amnesiacs.add(producer);
    return next;
  }

  noteLiar(producer: Name): void {
    this.liars.add(producer);
  }

  /** `producer` is the one that the node signs for. */
  noteWipe(node: string, producer: Name | undefined): void {
    this.finality.forget(node);
    this.voting.forget(node);
    this.running.delete(node);
    if (producer) this.amnesiacs.add(producer);
  }

  noteLogLine(node: string, line: string): void {
    if (/could not handle a peer|failed unexpectedly/.test(line))
      this.violation ??= new Violation('health', `${node} logged ${line}`);
  }

  /** Call it at each start of a node. `producerOf` tells for whom it signs at the time. */
  watch(node: RelayNode, producerOf: () => Name | undefined): void {
    const { name, events, ledger } = node;
    let root = ledger.tree.root;
    this.running.set(name, node);
    this.guard(node, () => {
      this.finality.checkKept(node, 'all');
      this.finality.record(node);
      this.voting.checkRemembered(node);
      this.compareStates(ledger.tree.root);
      this.compareStates(ledger.head);
    });
    events.on('block', ({ headerState }, _, from) =>
      this.guard(node, () => {
        const { producer } = headerState.header;
        this.signing.record(headerState, this.isHonest(producer));
        this.voting.recordBlock(headerState, from === undefined);
        if (ledger.has(headerState.id)) this.permissions.modelAfter(headerState.id, node);
      }),
    );
    events.on('voteCast', (vote) =>
      this.guard(node, () => this.voting.recordVote(name, vote, this.isHonest(producerOf() ?? name))),
    );
    events.on('head', (head, undone) =>
      this.guard(node, () => {
        if (undone.length > 0 || ledger.tree.root !== root) this.finality.checkKept(node, 'newest');
        if (ledger.tree.root !== root) this.checkQuorum(node);
        root = ledger.tree.root;
        if (undone.length > 0) this.compareStates(head);
        else if (head.headerState.number % DIGEST_EVERY_BLOCKS === 0) this.state.check(name, head);
      }),
    );
    events.on('irreversible', () => this.guard(node, () => this.finality.record(node)));
    events.on('blockRefused', ({ header: { producer } }, { message }) => {
      if (this.liars.has(producer)) return;
      this.violation ??= new Violation('health', `${name} refused a block by the honest ${producer}: ${message}`);
    });
    events.on('failed', ({ message }) => (this.violation ??= new Violation('health', `${name} failed: ${message}`)));
  }

  /** One that has lost its disk no longer knows what it has signed or voted for. */
  private isHonest(producer: Name): boolean {
    return !this.liars.has(producer) && !this.amnesiacs.has(producer);
  }

  /** A quorum stands behind what is irreversible: of the finalizers where there are any, and else of the producers. */
  private checkQuorum(node: RelayNode): void {
    if (finalizerPoliciesOf(node.ledger.head.headerState)) this.voting.checkQuorum(node);
    else checkBuilders(node);
  }

  private compareStates({ headerState: { id } }: AppliedBlock): void {
    for (const { name, ledger } of this.running.values()) {
      const block = ledger.tree.get(id);
      if (block) this.state.check(name, block);
    }
  }

  /** A check runs inside a node's own work, which it must not disturb by throwing. */
  private guard(node: RelayNode, check: () => void): void {
    try {
      if (!this.violation && !node.isStopped) check();
    } catch (error) {
      if (!(error instanceof Violation)) throw error;
      this.violation = error;
    }
  }
}
