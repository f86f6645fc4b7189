import type { Command } from 'commander';

/** Takes the command's options together with the program's, and then its arguments in order. */
type Work = (options: never, ...args: never[]) => unknown;

/**
 * A command's action, loaded only when it runs. To fail, throw an `Error` whose message names the cause.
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
    await work(this.optsWithGlobals<never>(), ...(this.processedArgs as never[]));
  };
}
