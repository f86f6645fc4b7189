import { messageOf } from '@oribi/protocol';
import type { VNode } from 'preact';
import { useEffect, useErrorBoundary, useRef, useState } from 'preact/hooks';
import { AccountView } from '../accounts/account-view.tsx';
import { AccountsView } from '../accounts/accounts-view.tsx';
import { KeyView } from '../accounts/key-view.tsx';
import { BlockView } from '../blocks/block-view.tsx';
import { useQuietCluster } from '../cluster/use-cluster.ts';
import { NetworkView } from '../network/network-view.tsx';
import { TransactionView } from '../transactions/transaction-view.tsx';
import { TransactionsView } from '../transactions/transactions-view.tsx';
import { Empty, Loading } from '../ui/empty.tsx';
import { Header, LostContact } from './header.tsx';
import { type Route, useRoute } from './route.ts';

function viewOf({ section, subject, query }: Route): VNode {
  if (section === 'network') return <NetworkView />;
  if (section === 'transactions')
    return subject ? <TransactionView id={subject} /> : <TransactionsView query={query} />;
  if (section === 'accounts') return subject ? <AccountView name={subject} query={query} /> : <AccountsView />;
  if (section === 'blocks' && subject) return <BlockView numberOrId={subject} />;
  if (section === 'keys' && subject) return <KeyView text={subject} />;
  return (
    <Empty isPage icon="search" title="There is no such page">
      Start from the <a href="#/network">network</a>, or search above.
    </Empty>
  );
}

function View({ route }: { route: Route }): VNode {
  const [error] = useErrorBoundary() as [unknown, unknown];
  if (!error) return viewOf(route);
  return (
    <Empty isPage icon="alert" title="This view cannot be shown">
      {messageOf(error)}
    </Empty>
  );
}

export function App(): VNode {
  const route = useRoute();
  const cluster = useQuietCluster();
  const [hasLooked, setHasLooked] = useState(cluster.hasLooked);
  useEffect(() => cluster.subscribe(() => setHasLooked(true)), [cluster]);

  const main = useRef<HTMLElement>(null);
  const place = `${route.section}/${route.subject}`;
  const lastPlace = useRef(place);
  useEffect(() => {
    const { section, subject } = route;
    document.title = `${subject.slice(0, 16) || section[0]!.toUpperCase() + section.slice(1)} · Oribi`;
    if (place === lastPlace.current) return;
    lastPlace.current = place;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [place]);

  return (
    <>
      <Header section={route.section} onSkip={() => main.current?.focus()} />
      <main ref={main} tabIndex={-1}>
        <LostContact />
        {hasLooked ? <View key={place} route={route} /> : <Loading />}
      </main>
    </>
  );
}
