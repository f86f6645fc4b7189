import { vi } from 'vitest';
import { COMMAND_GROUPS } from '../../src/commands/all.ts';
import { runProgram } from '../../src/frame/program.ts';

/** Runs a command line with no process of its own. One runs at a time, since it borrows this process's streams. */
export async function runInProcess(args: string[], groups = COMMAND_GROUPS) {
  const output = { stdout: '', stderr: '' };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((output[name] += text))),
  );
  try {
    await runProgram(args, groups);
    return { status: process.exitCode ?? 0, ...output };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}
