import { type Authority, formatLevel, formatPublicKey, type PermissionLevel } from '@oribi/protocol';
import { Checker, type Factor, factorsOf, type Observer, type Provided } from '../rules/checker.ts';
import type { AccountView } from '../view.ts';
import type { PermissionNode, Shortcut, TreeNode } from './explanation.ts';

const MAX_TREE_NODES = 200;

function nodeOf(factor: Factor): TreeNode {
  const { weight } = factor;
  if ('key' in factor) return { key: formatPublicKey(factor.key), weight, met: false };
  if ('wait_sec' in factor) return { wait_sec: factor.wait_sec, weight, met: false };
  return { permission: formatLevel(factor.permission), weight, met: false };
}

interface Frame {
  readonly factor: Factor;
  /** Absent once the tree is full. */
  readonly node?: TreeNode;
  authority?: Authority;
  readonly children: TreeNode[];
  tried: number;
  reached: number;
}

/** Writes down a checker's walk. */
class TreeRecorder implements Observer {
  root?: PermissionNode;
  readonly unmet: Factor[] = [];
  private readonly frames: Frame[] = [];
  private nodeCount = 0;

  enter(factor: Factor): void {
    this.frames.push({ factor, node: this.newNode(factor), children: [], tried: 0, reached: 0 });
  }

  open(authority: Authority): void {
    this.frames.at(-1)!.authority = authority;
  }

  shortcut(reason: Shortcut): void {
    const { node } = this.frames.at(-1)!;
    if (node) node.shortcut = reason;
  }

  leave(isMet: boolean): void {
    const frame = this.frames.pop()!;
    const { factor, node, authority } = frame;
    if (!isMet) this.unmet.push(factor);
    if (node) Object.assign(node, { met: isMet }, authority && this.contentsOf(frame, authority));

    const parent = this.frames.at(-1);
    if (!parent) {
      this.root = node as PermissionNode;
      return;
    }
    parent.tried++;
    if (isMet) parent.reached += factor.weight;
    if (node) parent.children.push(node);
  }

  private contentsOf({ children, tried, reached }: Frame, authority: Authority): Partial<PermissionNode> {
    const all = factorsOf(authority);
    for (const factor of all.slice(tried)) {
      const node = this.newNode(factor);
      if (node) children.push({ ...node, shortcut: 'not-needed' });
    }
    const omitted = all.length - children.length;
    return { threshold: authority.threshold, reached, factors: children, ...(omitted > 0 && { omitted }) };
  }

  private newNode(factor: Factor): TreeNode | undefined {
    return this.nodeCount++ < MAX_TREE_NODES ? nodeOf(factor) : undefined;
  }
}

export interface Walk {
  readonly tree: PermissionNode;
  readonly unmet: readonly Factor[];
}

/** Runs the checker again with a recorder. It is pure, so this is the walk that decided. */
export function recordWalk(view: AccountView, level: PermissionLevel, provided: Provided, delayMs: number): Walk {
  const recorder = new TreeRecorder();
  new Checker(view, provided, recorder).satisfies(level, delayMs);
  return { tree: recorder.root!, unmet: recorder.unmet };
}
