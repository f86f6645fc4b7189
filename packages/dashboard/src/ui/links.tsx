import type { VNode } from 'preact';
import { hrefOf } from '../frame/route.ts';
import { figure, shortKey } from './format.ts';

/** For an account, or a permission such as `alice@active`. */
export function AccountLink({ name }: { name: string }): VNode {
  return (
    <a class="name" href={hrefOf('accounts', name.split('@')[0])}>
      {name}
    </a>
  );
}

export function BlockLink({ number, id }: { number: number; id?: string }): VNode {
  return (
    <a class="figure" href={hrefOf('blocks', id ?? number)}>
      {figure(number)}
    </a>
  );
}

export function KeyLink({ text }: { text: string }): VNode {
  return (
    <a class="name" href={hrefOf('keys', text)} title={text}>
      {shortKey(text)}
    </a>
  );
}
