#!/usr/bin/env node
import { benchCommand } from './commands/bench.ts';
import { blockLogCommands } from './commands/blocks.ts';
import { controlCommands } from './commands/control.ts';
import { createCommands } from './commands/create.ts';
import { faultCommands } from './commands/faults.ts';
import { generateCommands } from './commands/generate.ts';
import { getCommands } from './commands/get.ts';
import { multisigCommands } from './commands/multisig.ts';
import { permissionCommands } from './commands/permissions.ts';
import { pushCommands } from './commands/push.ts';
import { setCommands } from './commands/set.ts';
import { signCommands } from './commands/sign.ts';
import { testnetCommands } from './commands/testnet.ts';
import { walletCommands } from './commands/wallet.ts';
import { runProgram } from './frame/program.ts';

// A file in commands/ only declares: its work is behind `lazy`, so that each command loads just what it runs.
void runProgram(process.argv.slice(2), [
  // One line a group, in the order of `oribi --help`.
  testnetCommands,
  controlCommands,
  blockLogCommands,
  generateCommands,
  getCommands,
  createCommands,
  setCommands,
  pushCommands,
  multisigCommands,
  permissionCommands,
  walletCommands,
  signCommands,
  faultCommands,
  benchCommand,
]);
