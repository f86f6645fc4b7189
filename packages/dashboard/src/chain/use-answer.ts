import { ChainError } from '@oribi/protocol';
import { useEffect, useState } from 'preact/hooks';
import { pace } from '../cluster/pace.ts';
import { Refusal } from '../cluster/request.ts';

const RETRY_MS = 1000;

/** A node that is starting answers 503. */
export const isFinal = (error: unknown): boolean =>
  error instanceof Refusal ? error.status !== 503 : error instanceof ChainError;

/** Both are undefined while the first answer is on its way. */
export interface Answered<Value> {
  readonly value?: Value;
  readonly error?: Error;
}

/**
 * Asks whenever `question` changes, and again every `refreshMs`. A node that cannot be reached is tried until it
 * answers, and meanwhile the last value stands. A refusal is final, unless the answer is one that is refreshed:
 * an account may be made later, or be missing only on a node that is behind.
 */
export function useAnswer<Value>(question: string, ask: () => Promise<Value>, refreshMs?: number): Answered<Value> {
  const [answered, setAnswered] = useState<Answered<Value> & { question?: string }>({});
  useEffect(() => {
    let isWanted = true;
    void (async () => {
      let last: string | undefined;
      while (isWanted) {
        const startMs = performance.now();
        try {
          const value = await ask();
          // The same answer again must not cost a redraw, nor a selection in the page.
          if (isWanted && last !== (last = JSON.stringify(value))) setAnswered({ question, value });
          if (refreshMs === undefined) return;
        } catch (error) {
          if (isWanted && (isFinal(error) || last === undefined)) setAnswered({ question, error: error as Error });
          if (isFinal(error) && refreshMs === undefined) return;
          if (isFinal(error)) last = undefined;
        }
        // A costly question is asked less often.
        await pace((refreshMs ?? RETRY_MS) + 2 * (performance.now() - startMs));
      }
    })();
    return () => void (isWanted = false);
  }, [question]);
  return answered.question === question ? answered : {};
}
