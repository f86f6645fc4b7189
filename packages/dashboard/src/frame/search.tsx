import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useQuietCluster } from '../cluster/use-cluster.ts';
import { Icon } from '../ui/icon.tsx';
import { destinationOf } from './destination.ts';

const isTyping = ({ target }: KeyboardEvent): boolean =>
  target instanceof HTMLInputElement && target.type !== 'checkbox';

export function Search(): VNode {
  const cluster = useQuietCluster();
  const input = useRef<HTMLInputElement>(null);
  const [complaint, setComplaint] = useState('');

  useEffect(() => {
    const focusOnSlash = (event: KeyboardEvent): void => {
      if (event.key !== '/' || event.ctrlKey || event.metaKey || isTyping(event)) return;
      event.preventDefault();
      input.current?.focus();
    };
    addEventListener('keydown', focusOnSlash);
    return () => removeEventListener('keydown', focusOnSlash);
  }, []);

  const submit = (event: Event): void => {
    event.preventDefault();
    const box = input.current!;
    if (!box.value.trim()) return;
    const destination = destinationOf(box.value, Math.max(0, ...cluster.members.map(({ head = 0 }) => head)));
    if ('complaint' in destination) return setComplaint(destination.complaint);
    box.value = '';
    location.hash = destination.href;
  };

  return (
    <form class="search" role="search" onSubmit={submit}>
      <Icon name="search" />
      <input
        ref={input}
        type="search"
        aria-label="Search for an account, block, transaction or key"
        aria-invalid={complaint !== ''}
        placeholder="Account, block, transaction or key"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={() => setComplaint('')}
        onBlur={() => setComplaint('')}
      />
      <kbd aria-hidden="true">/</kbd>
      {complaint && <p role="alert">{complaint}</p>}
    </form>
  );
}
