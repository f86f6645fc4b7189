import type { CommandGroup } from '../frame/program.ts';
import { benchCommand } from './bench.ts';
import { blockLogCommands } from './blocks.ts';
import { controlCommands } from './control.ts';
import { createCommands } from './create.ts';
import { faultCommands } from './faults.ts';
import { generateCommands } from './generate.ts';
import { getCommands } from './get.ts';
import { multisigCommands } from './multisig.ts';
import { netCommands } from './net.ts';
import { permissionCommands } from './permissions.ts';
import { pushCommands } from './push.ts';
import { setCommands } from './set.ts';
import { signCommands } from './sign.ts';
import { snapshotCommands } from './snapshot.ts';
import { systemCommands } from './system.ts';
import { testnetCommands } from './testnet.ts';
import { versionCommands } from './version.ts';
import { walletCommands } from './wallet.ts';

// A file here only declares: its work is behind `lazy`, so that each command loads just what it runs.
export const COMMAND_GROUPS: readonly CommandGroup[] = [
  // One line a group, in the order of `oribi --help`.
  testnetCommands,
  controlCommands,
  netCommands,
  blockLogCommands,
  snapshotCommands,
  generateCommands,
  getCommands,
  createCommands,
  setCommands,
  pushCommands,
  multisigCommands,
  systemCommands,
  permissionCommands,
  walletCommands,
  signCommands,
  faultCommands,
  benchCommand,
  versionCommands,
];
