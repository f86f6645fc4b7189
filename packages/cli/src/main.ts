#!/usr/bin/env node
// The `oribi` command. commands/ declares every command and its flags, and frame/ parses them and reports failures.
// The other folders do the work, and each is loaded only by the commands that need it: input/ reads what the user typed,
// api/ calls a node, send/ signs and sends, wallet/ keeps keys, and testnet/ runs and steers nodes.
import { COMMAND_GROUPS } from './commands/all.ts';
import { ignoreClosedPipes, runProgram } from './frame/program.ts';

ignoreClosedPipes();
void runProgram(process.argv.slice(2), COMMAND_GROUPS);
