import type { Command } from 'commander';
import { typedFlags } from './flags.ts';

/** What every command's options hold beside their values. */
export interface TypedFlags {
  /** The names of those that were typed, as against defaults and variables. */
  readonly typed: readonly string[];
}

/** Takes the command's options together with the program's, and then its arguments in order. */
type Work = (options: never, ...args: never[]) => unknown;

/**
 * A command's action, loaded only when it runs. To fail, throw an `OribiError` that names the cause.
 *
 * @example
 * get.command('account').argument('<name>').action(lazy(() => import('../get/account.ts'), 'getAccount'));
 * export async function getAccount(options: NodeOptions, name: string): Promise<void> { … }
 */
export function lazy<Export extends string>(
  load: () => Promise<Record<NoInfer<Export>, Work>>,
  name: Export,
): (this: Command) => Promise<void> {
  return async function () {
    const work = (await load())[name];
    const typed = typedFlags(this).map((option) => option.attributeName());
    await work(
      { ...this.optsWithGlobals<Record<string, unknown>>(), typed } as never,
      ...(this.processedArgs as never[]),
    );
  };
}
