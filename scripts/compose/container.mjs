// A compose service as an engine would run it, with this machine's Node and system libraries in place of the base image.
import assert from 'node:assert/strict';
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

const SYSTEM_FOLDERS = ['/usr', '/bin', '/lib', '/lib64', '/proc', '/dev'].filter(existsSync);
const PATH = '/opt/node:/opt/project/node_modules/.bin:/usr/bin:/bin';

/** What the Dockerfile's last stage sets. */
export function readImage(dockerfile) {
  const stage = readFileSync(dockerfile, 'utf8')
    .split(/^FROM /m)
    .at(-1);
  const valuesOf = (instruction) => stage.match(new RegExp(`(?<=^${instruction} ).*`, 'gm'));
  return { user: valuesOf('USER')[0], variables: valuesOf('ENV'), entrypoint: JSON.parse(valuesOf('ENTRYPOINT')[0]) };
}

export class Container {
  log = '';

  constructor(host, service, { image, project, work, network }) {
    Object.assign(this, { host, service, image, root: join(work, host) });
    this.url = `http://${network.publishedAddressOf(host)}:${service.ports[0].split(':').at(-1)}`;
    for (const folder of SYSTEM_FOLDERS) this.#bind(folder, this.#makeFolder(folder));
    this.#bind(project, this.#makeFolder('/opt/project'));
    const node = join(this.#makeFolder('/opt/node'), 'node');
    writeFileSync(node, '');
    this.#bind(process.execPath, node);
    writeFileSync(join(this.#makeFolder('/etc'), 'hosts'), network.hostsFile);
    // The volume is the one place where the user may write.
    chownSync(this.#makeFolder(service.volumes[0].split(':')[1]), ...image.user.split(':').map(Number));
  }

  #makeFolder(path) {
    mkdirSync(join(this.root, path), { recursive: true });
    return join(this.root, path);
  }

  #bind(source, target) {
    execFileSync('mount', ['--rbind', source, target]);
  }

  /** The program, its arguments and its options. The service's variables may be secret, so they are no arguments. */
  #inside(command) {
    const { host, image, root, service } = this;
    const asUser = ['chroot', `--userspec=${image.user}`, '--groups=', root];
    const args = [`--net=/run/netns/${host}`, ...asUser, 'env', `PATH=${PATH}`, ...image.variables, ...command];
    return ['nsenter', args, { env: { PATH: process.env.PATH, ...service.environment } }];
  }

  start() {
    this.process = spawn(...this.#inside([...this.image.entrypoint, ...this.service.command]));
    for (const stream of [this.process.stdout, this.process.stderr]) stream.on('data', (text) => (this.log += text));
  }

  async stop() {
    this.process.kill('SIGTERM');
    assert.deepEqual(await once(this.process, 'exit'), [0, null], `${this.host} does not stop cleanly`);
  }

  async exec(...command) {
    return (await promisify(execFile)(...this.#inside(command))).stdout;
  }

  isHealthy() {
    return this.exec(...this.service.healthcheck.test.slice(1)).then(
      () => true,
      () => false,
    );
  }

  async call(route, body = {}) {
    return (await globalThis.fetch(this.url + route, { method: 'POST', body: JSON.stringify(body) })).json();
  }
}
