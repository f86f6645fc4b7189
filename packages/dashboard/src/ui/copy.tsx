import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Icon } from './icon.tsx';

/** Text with a button that copies it. Where the browser allows no copying, the button selects it. */
export function Copyable({ text, what, isCommand }: { text: string; what: string; isCommand?: boolean }): VNode {
  const code = useRef<HTMLElement>(null);
  const [outcome, setOutcome] = useState<'Copied' | 'Selected'>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied');
    } catch {
      getSelection()?.selectAllChildren(code.current!);
      setOutcome('Selected');
    }
  };
  return (
    <div class={isCommand ? 'copyable command' : 'copyable'}>
      <code ref={code}>
        {text.split(/(?<= )/).map((word, index) => (
          <span key={index}>{word}</span>
        ))}
      </code>
      <button class="button quiet" onClick={() => void copy()} onBlur={() => setOutcome(undefined)}>
        <Icon name={outcome ? 'check' : 'copy'} />
        <span aria-live="polite">{outcome ?? 'Copy'}</span>
        <span class="unseen"> the {what}</span>
      </button>
    </div>
  );
}
