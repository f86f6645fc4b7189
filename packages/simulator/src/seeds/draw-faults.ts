import type { StepDocument } from '../scenario/format/schema.ts';
import type { Rng } from './rng.ts';
import type { Load } from './draw-load.ts';

const MAX_LOSS_PERCENT = 30;

/** Something that happens at a time. It is drawn only then, when it is known which nodes are up. */
interface Happening {
  readonly atMs: number;
  readonly draw: () => StepDocument[];
}

export interface StormShape {
  readonly durationMs: number;
  /** The least and the most transactions. */
  readonly sends: readonly [number, number];
  /** The longest wait after it. */
  readonly maxCalmMs: number;
  /** The node that every partition sets apart. By default, any. */
  readonly target?: string | undefined;
  /** Producers that lose their disks. Any other is spared that: without its memory it is no longer an honest one. */
  readonly amnesiacs?: readonly string[];
  /** More steps, each at some time and through some node that is then up. */
  readonly errands?: readonly ((via: string) => StepDocument)[];
}

/** A spell of faults under load, at whose end all is fixed. */
export class FaultSchedule {
  private readonly up: Set<string>;
  /** The first are those that a partition sets apart. */
  private readonly victims: string[];

  constructor(
    private readonly rng: Rng,
    private readonly load: Load,
    private readonly nodes: readonly string[],
    private readonly shape: StormShape,
  ) {
    this.up = new Set(nodes);
    const others = rng.shuffled(nodes.filter((node) => node !== shape.target));
    this.victims = shape.target === undefined ? others : [shape.target, ...others];
  }

  draw(): StepDocument[] {
    const { rng, victims } = this;
    const skewed = rng.chance(40) ? victims[0]! : undefined;
    const steps: StepDocument[] = [];
    if (rng.chance(60)) steps.push(this.disturbance());
    if (rng.chance(70)) steps.push(this.partition());
    if (skewed) steps.push({ skew: { [skewed]: `${rng.between(-4000, 12_000)}ms` } });
    steps.push(...this.timeline([...this.sends(), ...this.errands(), ...this.outages()]), 'heal');
    if (skewed) steps.push({ skew: { [skewed]: 0 } });
    return [...steps, { wait: `${rng.between(0, this.shape.maxCalmMs)}ms` }];
  }

  private disturbance(): StepDocument {
    const { rng } = this;
    const percent = (max: number): string => `${rng.between(0, max)}%`;
    const [delay, jitter] = [`${rng.between(0, 300)}ms`, `${rng.between(0, 200)}ms`];
    return {
      disturb: { loss: percent(MAX_LOSS_PERCENT), duplicate: percent(20), reorder: percent(20), delay, jitter },
    };
  }

  private partition(): StepDocument {
    const { rng, victims } = this;
    const { target } = this.shape;
    // A producer that is heard and cannot hear offers the others a branch that parts just below their locks.
    if (target && rng.chance(40)) return { cut: { from: victims.slice(1), to: target } };
    const size = rng.between(1, Math.floor(victims.length / 2));
    const [few, rest] = [victims.slice(0, size), victims.slice(size)];
    if (rng.chance(25))
      return {
        cut: rng.pick([
          { from: few, to: rest },
          { from: rest, to: few },
        ]),
      };
    return { partition: rest.length > 1 && rng.chance(15) ? [few, rest.slice(0, 1)] : [few] };
  }

  private sends(): Happening[] {
    const { rng, load, up, shape } = this;
    const draw = (): StepDocument[] => {
      if (up.size === 0) return [];
      const lifetime = rng.chance(15) && { expires: `${rng.between(1, 10)}s` };
      return [{ send: { via: rng.pick([...up]), ...load.next(), ...lifetime, may_fail: true } }];
    };
    return Array.from({ length: rng.between(...shape.sends) }, () => ({
      atMs: rng.between(0, shape.durationMs),
      draw,
    }));
  }

  private errands(): Happening[] {
    const { rng, up, shape } = this;
    return (shape.errands ?? []).map((errand) => ({
      atMs: rng.between(0, shape.durationMs),
      draw: () => (up.size > 0 ? [errand(rng.pick([...up]))] : []),
    }));
  }

  private outages(): Happening[] {
    const { rng, nodes, up } = this;
    const { durationMs, amnesiacs = [] } = this.shape;
    const count = rng.chance(5) ? nodes.length : rng.between(0, 2);
    return [...new Set([...rng.shuffled(nodes).slice(0, count), ...amnesiacs])].flatMap((node) => {
      const downAtMs = rng.between(0, durationMs);
      const upAtMs = Math.min(durationMs, downAtMs + rng.between(0, rng.pick([400, 3000, durationMs])));
      const halts = [
        { kill: node },
        { kill: node },
        { stop: node },
        node.startsWith('relay') ? { wipe: node } : { kill: node },
      ];
      const halt = (): StepDocument[] =>
        up.delete(node) ? [amnesiacs.includes(node) ? { wipe: node } : rng.pick(halts)] : [];
      const start = (): StepDocument[] => {
        up.add(node);
        return [{ start: node }];
      };
      return [
        { atMs: downAtMs, draw: halt },
        { atMs: upAtMs, draw: start },
      ];
    });
  }

  private timeline(happenings: readonly Happening[]): StepDocument[] {
    const end = { atMs: this.shape.durationMs, draw: () => [] };
    const inOrder = [...happenings, end].sort((left, right) => left.atMs - right.atMs);
    return inOrder.flatMap(({ atMs, draw }, index) => {
      const gapMs = atMs - (inOrder[index - 1]?.atMs ?? 0);
      return gapMs > 0 ? [{ wait: `${gapMs}ms` }, ...draw()] : draw();
    });
  }
}
