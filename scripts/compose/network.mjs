// What an engine's network gives a service. It runs in the namespace that `check` made, which holds the bridges.
import { execFileSync } from 'node:child_process';

const [JOINED, APART] = ['joined', 'apart'];

const ip = (words) => execFileSync('ip', words.split(' '), { encoding: 'utf8' });

export class Network {
  constructor(hosts) {
    if (JSON.parse(ip('-json route')).length > 0) throw new Error('this is a real network: run scripts/compose/check');
    this.hosts = hosts;
    // `ip netns` keeps its names here.
    execFileSync('mount', ['-t', 'tmpfs', 'tmpfs', '/run']);
    for (const bridge of [JOINED, APART]) ip(`link add ${bridge} up type bridge`);
    for (const host of hosts) this.#add(host);
  }

  #numberOf(host) {
    return this.hosts.indexOf(host) + 1;
  }

  #add(host) {
    const number = this.#numberOf(host);
    ip(`netns add ${host}`);
    ip(`link add peers${number} up master ${JOINED} type veth peer name eth0 netns ${host}`);
    ip(`-netns ${host} address add 10.89.0.${number}/24 dev eth0`);
    // A link of its own stands for the published port, which no partition cuts.
    ip(`link add client${number} up type veth peer name eth1 netns ${host}`);
    ip(`address add 10.90.${number}.1/24 dev client${number}`);
    ip(`-netns ${host} address add ${this.publishedAddressOf(host)}/24 dev eth1`);
    for (const link of ['lo', 'eth0', 'eth1']) ip(`-netns ${host} link set ${link} up`);
  }

  publishedAddressOf(host) {
    return `10.90.${this.#numberOf(host)}.2`;
  }

  get hostsFile() {
    return ['127.0.0.1 localhost', ...this.hosts.map((host) => `10.89.0.${this.#numberOf(host)} ${host}`), ''].join(
      '\n',
    );
  }

  /** Moves these to the other bridge, so that packets between the two sides vanish and no socket is told. */
  partition(hosts) {
    for (const host of hosts) ip(`link set peers${this.#numberOf(host)} master ${APART}`);
  }

  heal() {
    for (const host of this.hosts) ip(`link set peers${this.#numberOf(host)} master ${JOINED}`);
  }
}
