import { blockNumberOf, isName } from '@oribi/protocol';
import { hrefOf } from './route.ts';

export type Destination = { readonly href: string } | { readonly complaint: string };

/** A little past the head, for a block that the page has not heard of yet. */
const BLOCKS_AHEAD = 100;

/** Tells by its shape what a search is for. */
export function destinationOf(search: string, headNumber: number): Destination {
  const text = search.trim();
  if (/^(PVT_|5[HJK]\w{49}$)/.test(text))
    return { complaint: 'That is a private key. It was sent nowhere: search for its public key.' };
  if (/^(EOS|PUB_)\w{40,}$/.test(text)) return { href: hrefOf('keys', text) };
  if (/^[\da-f]{64}$/i.test(text)) {
    // A block's id begins with its number.
    const isBlock = blockNumberOf(text) <= headNumber + BLOCKS_AHEAD;
    return { href: hrefOf(isBlock ? 'blocks' : 'transactions', text.toLowerCase()) };
  }
  const name = text.toLowerCase().split('@')[0]!;
  const isAccount = name !== '' && isName(name);
  if (/^#?\d[\d,]{0,12}$/.test(text)) {
    const number = Number(text.replace(/\D/g, ''));
    if (!isAccount || number <= headNumber + BLOCKS_AHEAD) return { href: hrefOf('blocks', number) };
  }
  if (isAccount) return { href: hrefOf('accounts', name) };
  return { complaint: 'That is not an account’s name, a block’s number or id, a transaction’s id or a public key.' };
}
