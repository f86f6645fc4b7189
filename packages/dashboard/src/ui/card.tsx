import type { ComponentChildren, VNode } from 'preact';

interface CardProps {
  title: string;
  /** Shown at the far end of the title's line. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Card({ title, aside, children }: CardProps): VNode {
  return (
    <section class="card" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export function Heading({
  kind,
  title,
  children,
}: {
  kind?: string;
  title: string;
  children?: ComponentChildren;
}): VNode {
  return (
    <div class="heading">
      {kind && <p class="kind">{kind}</p>}
      <h1>{title}</h1>
      {children}
    </div>
  );
}

export function Fact({ label, note, children }: { label: string; note?: string; children: ComponentChildren }): VNode {
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        {children}
        {note && <small>{note}</small>}
      </dd>
    </div>
  );
}

/** What may be wider than a phone scrolls by itself, from the keyboard too. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
