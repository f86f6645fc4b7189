import type { VNode } from 'preact';
import { Badge } from '../ui/badge.tsx';
import { Icon } from '../ui/icon.tsx';
import { Factors, Meter, type Ticks } from './authority-tree.tsx';
import type { Judged } from './judge.ts';

export const anchorOf = (permission: string): string => `permission-${permission}`;

const STANDINGS = { minimum: 'the least that may do it', above: 'may do it too', unfit: '' };

function Permission({ judged, ticks }: { judged: Judged; ticks: Ticks }): VNode {
  const { name, walk, standing, links, children } = judged;
  return (
    <li>
      <div
        id={anchorOf(name)}
        class={`permission ${standing} ${walk.met ? 'met' : ''}`}
        role="group"
        aria-label={walk.permission}
        tabIndex={-1}
      >
        <div class="line">
          <h3 class="name">{name}</h3>
          <Meter node={walk} />
          {walk.met && <Badge tone="good" icon="check" label="Satisfied" />}
          <small>{STANDINGS[standing]}</small>
        </div>
        <Factors of={walk} ticks={ticks} />
        {links.length > 0 && (
          <ul class="links" aria-label="Linked actions">
            {links.map((link) => (
              <li key={link}>
                <Icon name="link" />
                {link}
              </li>
            ))}
          </ul>
        )}
      </div>
      {children.length > 0 && (
        <ul class="twigs">
          {children.map((child) => (
            <Permission key={child.name} judged={child} ticks={ticks} />
          ))}
        </ul>
      )}
    </li>
  );
}

export function PermissionTree({ root, ticks }: { root: Judged; ticks: Ticks }): VNode {
  return (
    <ul class="permissions">
      <Permission judged={root} ticks={ticks} />
    </ul>
  );
}
