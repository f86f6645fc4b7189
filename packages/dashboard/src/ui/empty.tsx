import type { ComponentChildren, VNode } from 'preact';
import { isFinal } from '../chain/use-answer.ts';
import { sentence } from './format.ts';
import { Icon, type IconName } from './icon.tsx';

interface EmptyProps {
  icon: IconName;
  title: string;
  /** It stands for a whole view. */
  isPage?: boolean;
  children?: ComponentChildren;
}

export function Empty({ icon, title, isPage, children }: EmptyProps): VNode {
  const Title = isPage ? 'h1' : 'strong';
  return (
    <div class="empty">
      <Icon name={icon} />
      <Title>{title}</Title>
      <div>{children}</div>
    </div>
  );
}

export function Loading(): VNode {
  return (
    <p class="loading" role="status">
      Loading…
    </p>
  );
}

/** Stands in for an answer that has not come. `title` is for a refusal. */
export function Unanswered({ error, title, isPage }: { error?: Error; title: string; isPage?: boolean }): VNode {
  if (!error) return <Loading />;
  const isRefusal = isFinal(error);
  return (
    <Empty isPage={isPage} icon={isRefusal ? 'search' : 'sync'} title={isRefusal ? title : 'Still trying'}>
      {sentence(error.message)}
    </Empty>
  );
}
