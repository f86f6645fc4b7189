// What `docker compose` does for the checks, inside the namespaces that `namespaces.mjs` made.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { ROOT } from '../lib/stamps.mjs';
import { Container, readImage } from './container.mjs';
import { Network } from './network.mjs';

const MAX_STEP_MS = 150_000;
const MAX_RUN_MS = 600_000;

const yaml = createRequire(join(ROOT, 'packages/cluster/package.json'))('yaml');

export const report = (text) => console.log(`${(performance.now() / 1000).toFixed(0).padStart(4)} s  ${text}`);

/** Each service's `environment` also has what its `env_file`s hold. */
export function readServices(file) {
  const { services } = yaml.parse(readFileSync(file, 'utf8'));
  for (const service of Object.values(services)) {
    const text = (service.env_file ?? []).map((name) => readFileSync(join(dirname(file), name), 'utf8')).join('');
    for (const [, name, value] of text.matchAll(/^(\w+)='(.*)'$/gm)) service.environment[name] ??= value;
  }
  return services;
}

export class Engine {
  containers = [];

  /** `hosts` are all that will ever run. */
  constructor(hosts, project, work) {
    Object.assign(this, { project, work, network: new Network(hosts), image: readImage(join(ROOT, 'Dockerfile')) });
  }

  create(host, service) {
    this.containers.push(new Container(host, service, this));
    return this.containers.at(-1);
  }

  /** As `up --wait`: a service that has changed is restarted on the volume that it has. */
  async up(services) {
    for (const [host, service] of Object.entries(services)) {
      const old = this.containers.find((container) => container.host === host);
      if (isDeepStrictEqual(old?.service, service)) continue;
      await old?.stop();
      Object.assign(old ?? this.create(host, service), { service }).start();
    }
    await this.untilAll('every service is healthy', (container) => container.isHealthy());
  }

  async untilAll(claim, holdsFor, containers = this.containers) {
    const deadlineMs = performance.now() + MAX_STEP_MS;
    for (const container of containers) {
      while (!(await holdsFor(container))) {
        assert.equal(container.process.exitCode ?? container.process.signalCode, null, `${container.host} has ended`);
        assert.ok(performance.now() < deadlineMs, `${container.host} is still not so: ${claim}`);
        await sleep(500);
      }
    }
    report(claim);
  }

  /** Runs a check and stops every service. If it fails, the process ends with their logs. */
  async check(work) {
    const fail = (error) => {
      for (const { host, log } of this.containers) console.error(`--- ${host}\n${log.slice(-3000)}`);
      console.error(error);
      process.exit(1);
    };
    // The first process of a PID namespace gets only the signals that it listens for.
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
    void sleep(MAX_RUN_MS, new Error('the check took too long'), { ref: false }).then(fail);
    try {
      await work();
      for (const container of this.containers) await container.stop();
      report('every service has stopped cleanly');
    } catch (error) {
      fail(error);
    }
  }
}
