#!/usr/bin/env node
import { COMMAND_GROUPS } from './commands/all.ts';
import { runProgram } from './frame/program.ts';

void runProgram(process.argv.slice(2), COMMAND_GROUPS);
