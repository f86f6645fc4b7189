import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted, visible } from './format.ts';

const SHOWN_CHARACTERS = 400;
const SHOWN_ENTRIES = 30;

/** Anyone's text, of any length. */
export function LongText({ text, limit = SHOWN_CHARACTERS }: { text: string; limit?: number }): VNode {
  const [isWhole, setWhole] = useState(false);
  const isCut = !isWhole && text.length > limit;
  return (
    <>
      <bdi>{visible(isCut ? text.slice(0, limit) : text)}</bdi>
      {isCut && (
        <button class="more" onClick={() => setWhole(true)}>
          Show all {counted(text.length, 'character')}
        </button>
      )}
    </>
  );
}

function Entries({ entries }: { entries: readonly [string, unknown][] }): VNode {
  const [limit, setLimit] = useState(SHOWN_ENTRIES);
  return (
    <>
      <dl class="fields">
        {entries.slice(0, limit).map(([name, value]) => (
          <div key={name}>
            <dt>
              <LongText text={name} />
            </dt>
            <dd>
              <Value value={value} />
            </dd>
          </div>
        ))}
      </dl>
      {entries.length > limit && (
        <button class="more" onClick={() => setLimit(4 * limit)}>
          Show more of {counted(entries.length, 'entry', 'entries')}
        </button>
      )}
    </>
  );
}

/** Decoded data of any shape. */
export function Value({ value }: { value: unknown }): VNode {
  if (typeof value === 'string' && value !== '') return <LongText text={value} />;
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  if (entries.length > 0) return <Entries entries={entries} />;
  return (
    <span class={typeof value === 'number' || typeof value === 'boolean' ? '' : 'faint'}>{JSON.stringify(value)}</span>
  );
}

/** Decoded data on one line. */
export function gistOf(data: unknown): string {
  if (typeof data !== 'object' || data === null) return '';
  const { from, to, quantity, memo } = data as Record<string, unknown>;
  const isTransfer = typeof from === 'string' && typeof to === 'string' && typeof quantity === 'string';
  const parts: unknown[] = isTransfer ? [`${from} → ${to}`, quantity, memo] : Object.values(data);
  const plain = parts.filter((part) => typeof part === 'number' || (typeof part === 'string' && part !== ''));
  return visible(plain.join(' · ').slice(0, 200));
}
