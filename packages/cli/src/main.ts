#!/usr/bin/env node
import { COMMAND_GROUPS } from './commands/all.ts';
import { ignoreClosedPipes } from './frame/closed-pipes.ts';
import { runProgram } from './frame/program.ts';

ignoreClosedPipes();
void runProgram(process.argv.slice(2), COMMAND_GROUPS);
