import type { RelayNode } from '@oribi/relay';
import type { Answer } from '../answer.ts';
import type { RouteContext } from '../route-context.ts';

/** prom-client loads at the first call. */
export async function getMetrics(_body: string, node: RelayNode, context: RouteContext): Promise<Answer> {
  const { expose } = await import('./exposition.ts');
  return expose(node, context.status(), context.tally);
}
