import type { VNode } from 'preact';
import { useCluster } from '../cluster/use-cluster.ts';
import { Notice } from '../ui/notice.tsx';
import { hrefOf } from './route.ts';
import { Search } from './search.tsx';
import { ThemeSwitch } from './theme.tsx';

const LOGO = new URL('./icon.svg', import.meta.url).href;
const TABS = [
  { title: 'Network', sections: ['network', 'blocks'] },
  { title: 'Transactions', sections: ['transactions'] },
  { title: 'Accounts', sections: ['accounts', 'keys'] },
] as const;

export function Header({ section, onSkip }: { section: string; onSkip: () => void }): VNode {
  return (
    <header class="masthead">
      <button class="skip" onClick={onSkip}>
        Skip to the content
      </button>
      <a class="brand" href={hrefOf('network')}>
        <img src={LOGO} alt="" width="26" height="26" />
        Oribi
      </a>
      <nav aria-label="Views">
        {TABS.map(({ title, sections }) => (
          <a
            key={title}
            href={hrefOf(sections[0])}
            aria-current={sections.some((name) => name === section) ? 'page' : undefined}
          >
            {title}
          </a>
        ))}
      </nav>
      <Search />
      <ThemeSwitch />
    </header>
  );
}

export function LostContact(): VNode | null {
  const { hasLooked, witness } = useCluster();
  if (!hasLooked || witness) return null;
  return (
    <Notice tone="bad" title="No node answers">
      What you see is what was last known. The page goes on by itself when a node is back.
    </Notice>
  );
}
