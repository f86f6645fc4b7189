// The nodes that can be measured side by side. Each runs one producer with roomy blocks, and can replay what it made.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { call, freePorts, oribi, ROOMY_GENESIS, ROOT, waitFor, whileRunning, withCluster } from './processes.mjs';

const run = (program, args) => promisify(execFile)(program, args, { maxBuffer: 2 ** 28 });

/** The Oribi that is built in the checkout `root`. */
export function oribiAt(root) {
  const program = [process.execPath, join(root, 'dist/oribi.cjs')];
  const command = (...args) => run(program[0], [program[1], ...args]);
  return {
    root,
    program,
    withNode: (folder, token, work) =>
      withCluster(
        { producers: 1, relays: 0, genesis: ROOMY_GENESIS, folder: join(folder, 'data'), program },
        async ([node]) => {
          if (token) await oribi('-u', node.url, 'set', 'contract', 'eosio.token', token);
          return work(node);
        },
      ),
    /** Resolves with the replay, which is what is timed. */
    async prepareReplay(folder) {
      await command('blocks', 'export', '--data-dir', join(folder, 'data'), join(folder, 'blocks'));
      return () => command('blocks', 'verify', join(folder, 'blocks'));
    },
  };
}

/** nodeos's default for `initial_key` and for `--signature-provider` is the key that Oribi signs with by default. */
const DEV_PUBLIC_KEY = 'EOS6MRyAjQq8ud7hVNYcfnVPJqcVpscN5So8BhtHuGYqET5GDW5CV';

/** Its contract console and subjective billing are off by default, since Leap 5. */
const NODEOS_PRODUCING = [
  ['--plugin', 'eosio::chain_api_plugin', '--producer-name', 'eosio', '--enable-stale-production'],
  ['--genesis-json', ROOMY_GENESIS, '--http-max-response-time-ms', '-1'],
].flat();

/** The nodeos at `path`, of Leap 5 or Spring 1. It listens on loopback only. */
export function nodeosAt(path) {
  const flags = (folder, port) =>
    [
      ['--data-dir', join(folder, 'data'), '--config-dir', join(folder, 'config')],
      ['--http-server-address', `127.0.0.1:${port}`, '--p2p-listen-endpoint', `127.0.0.1:${port + 1}`],
      ['--wasm-runtime', 'eos-vm-jit', '--resource-monitor-not-shutdown-on-threshold-exceeded'],
    ].flat();
  return {
    async withNode(folder, token, work) {
      const port = await freePorts(2);
      const url = `http://127.0.0.1:${port}`;
      const serve = async ({ pid }) => {
        await waitFor(async () => (await call(url, 'get_info')).head_block_num > 1, 50);
        await oribi('-u', url, 'create', 'account', 'eosio', 'eosio.token', DEV_PUBLIC_KEY);
        await oribi('-u', url, 'set', 'contract', 'eosio.token', token ?? join(ROOT, 'dist/contracts/token'));
        return work({ url, pid });
      };
      // It logs a line for every block.
      return whileRunning([...flags(folder, port), ...NODEOS_PRODUCING], serve, { program: [path], isQuiet: true });
    },
    async prepareReplay(folder, lastBlock) {
      const checks = ['--replay-blockchain', '--force-all-checks', '--disable-replay-opts'];
      const args = [...flags(folder, await freePorts(2)), ...checks, '--terminate-at-block', `${lastBlock}`];
      return () => run(path, args);
    },
  };
}
