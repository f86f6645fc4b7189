import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hostGuard } from '@oribi/api';
import { DCLinter } from 'dclint';
import { StatefulSet } from 'kubernetes-models/apps/v1/StatefulSet';
import { Service } from 'kubernetes-models/v1/Service';
import { describe, expect, it } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { composeFile, kubernetesFile } from '../src/containers/index.ts';
import { harmlessRefusalOf } from './support/bad-input.ts';
import { oribi, ROOT, scratchFolder } from './support/cluster.ts';

const SIZES = [
  { producers: 1, relays: 0 },
  { producers: 4, relays: 2 },
  { producers: 21, relays: 26 },
];

/** What the Compose Specification's JSON Schema finds wrong. */
function composeErrors(text) {
  const file = join(scratchFolder(), 'compose.yaml');
  writeFileSync(file, text);
  return DCLinter.validateFile(file).messages.map(({ message }) => message);
}

/** As kubectl reads them, each checked against its schema from Kubernetes's OpenAPI. */
function validManifests(text) {
  const manifests = parseAllDocuments(text, { version: '1.1' }).map((document) => document.toJS());
  for (const manifest of manifests) new { Service, StatefulSet }[manifest.kind](manifest).validate();
  return manifests;
}

/** Each node dials all the others by a name that they answer to, and exactly one boots. */
function expectMesh(variablesByHost, { producers, relays }) {
  const nodes = Object.entries(variablesByHost);
  expect(nodes).toHaveLength(producers + relays);
  expect(nodes.flatMap(([, { ORIBI_BOOT }]) => ORIBI_BOOT ?? [])).toEqual([String(producers)]);
  expect(nodes.filter(([, { ORIBI_PRODUCER }]) => ORIBI_PRODUCER)).toHaveLength(producers);
  for (const [host, { ORIBI_PEER, ORIBI_ALLOW_HOST }] of nodes) {
    expect(host).toMatch(/^[a-z][a-z\d-]{0,50}[a-z\d]$/);
    expect(hostGuard(ORIBI_ALLOW_HOST.split(' '))(`${host}:8888`)).toBe(true);
    expect(ORIBI_PEER).toBe(nodes.flatMap(([peer]) => (peer === host ? [] : `http://${peer}:8888`)).join(' '));
  }
}

describe('a compose file', () => {
  it.each(SIZES)('is valid for %o, with ports on loopback', (size) => {
    const text = composeFile({ ...size, port: 9000, source: { build: '.' } });
    expect(composeErrors(text)).toEqual([]);
    const { services, volumes } = parse(text);
    const entries = Object.entries(services);
    expectMesh(Object.fromEntries(entries.map(([host, { environment }]) => [host, environment])), size);
    expect(entries.map(([, { ports }]) => ports)).toEqual(entries.map((_, k) => [`127.0.0.1:${9000 + k}:8888`]));
    expect(entries.map(([, service]) => service.volumes)).toEqual(
      Object.keys(volumes).map((name) => [`${name}:/data`]),
    );
  });

  it('is not valid with a slip in it', () => {
    const text = composeFile({ ...SIZES[0], port: 9000, source: { build: '.' } });
    expect(composeErrors(text.replace('healthcheck', 'health_check'))).toEqual([expect.stringContaining('additional')]);
    expect(composeErrors(text.replace('retries: 3', 'retries: []'))).toEqual([expect.stringContaining('/retries')]);
  });

  it('keeps a path as text', () => {
    const { services } = parse(composeFile({ ...SIZES[0], port: 9000, source: { build: '/a: $HOME #b\n' } }));
    expect(services['producer-a'].build).toBe('/a: $$HOME #b\n');
  });

  it('is what the repository holds', async () => {
    const { stdout } = await oribi(['generate', 'compose'], { cwd: ROOT });
    expect(stdout).toBe(readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8'));
  });

  it("builds from the package's folder, where that is installed", () => {
    const cwd = scratchFolder();
    cpSync(join(ROOT, 'dist'), join(cwd, 'node_modules/oribi/dist'), { recursive: true });
    mkdirSync(join(cwd, 'deploy'));
    const args = ['node_modules/oribi/dist/oribi.cjs', 'generate', 'compose', '-o', 'deploy/compose.yaml'];
    execFileSync(process.execPath, args, { cwd, stdio: 'pipe' });
    const { services } = parse(readFileSync(join(cwd, 'deploy/compose.yaml'), 'utf8'));
    expect(services['relay-a'].build).toBe('../node_modules/oribi');
    expect(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).files).toContain('Dockerfile');
  });
});

describe('Kubernetes manifests', () => {
  it.each(SIZES)('are valid for %o, and let peers reach a node that is not ready', (size) => {
    const [clients, ...rest] = validManifests(kubernetesFile({ ...size, port: 80, image: 'no' }));
    const pods = rest.filter(({ kind }) => kind === 'StatefulSet').map(({ spec }) => spec.template);
    const podsOf = ({ spec }) =>
      pods.filter(({ metadata }) => Object.entries(spec.selector).every(([key, is]) => metadata.labels[key] === is));
    expect(podsOf(clients)).toHaveLength(size.relays || size.producers);

    const variablesByHost = {};
    for (const service of rest.filter(({ kind }) => kind === 'Service')) {
      expect(service.spec.publishNotReadyAddresses).toBe(true);
      expect(podsOf(service)).toMatchObject([{ spec: { enableServiceLinks: false, containers: [{ image: 'no' }] } }]);
      const { env } = podsOf(service)[0].spec.containers[0];
      variablesByHost[service.metadata.name] = Object.fromEntries(env.map(({ name, value }) => [name, value]));
    }
    expectMesh(variablesByHost, size);

    const answersTo = hostGuard(variablesByHost['oribi-producer-a'].ORIBI_ALLOW_HOST.split(' '));
    const hosts = ['10.1.2.3:8888', 'oribi', 'oribi.team.svc', 'oribi.team.svc.cluster.local', 'example.test'];
    expect(hosts.map(answersTo)).toEqual([true, true, true, true, false]);
  });

  it('are not valid with a slip in them', () => {
    const text = kubernetesFile({ ...SIZES[0], port: 80, image: 'oribi:1' });
    expect(() => validManifests(text.replace("value: '1'", 'value: 1'))).toThrow(/env\/2\/value must be string/);
    expect(() => validManifests(text.replace('mountPath', 'mountpath'))).toThrow(/required property.*mountPath/);
  });
});

describe('oribi generate', () => {
  it('runs as the docs show, and replaces a file only when told to', async () => {
    const cwd = scratchFolder();
    const lines = readFileSync(join(ROOT, 'docs/containers.md'), 'utf8').match(/(?<=^oribi )generate .*/gm);
    for (const line of lines) expect(await oribi(line.split(' '), { cwd })).toMatchObject({ status: 0 });
    const read = (file) => readFileSync(join(cwd, file), 'utf8');
    expect(existsSync(join(parse(read('compose.yaml')).services['producer-g'].build, 'Dockerfile'))).toBe(true);
    expect(validManifests(read('testnet.yaml'))).toHaveLength(1 + 2 * (21 + 2));

    const again = ['generate', 'compose', '--image', 'oribi:1', '-o', 'compose.yaml'];
    expect(await harmlessRefusalOf(again, cwd)).toContain('compose.yaml exists');
    await oribi([...again, '--force'], { cwd });
    expect(parse(read('compose.yaml')).services['relay-a'].image).toBe('oribi:1');
  });

  it.each([
    [['compose', '--port', 65_531], 'port 65536, and the limit is 65535'],
    [['compose', '--producers', 22], 'from 1 to 21'],
    [['compose', '-o', 'missing/compose.yaml'], 'cannot write missing/compose.yaml: no such file'],
    [['kubernetes', '-o', '.'], 'it is a folder'],
    [['kubernetes', '--image', 'a\nkind: Secret'], "an image's name"],
  ])('refuses %j', async (args, reason) => {
    expect(await oribi(['generate', ...args])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(reason),
    });
  });
});

it("lets into the image's context all that the package ships and the build does not make", () => {
  const read = (file) => readFileSync(join(ROOT, file), 'utf8');
  const shipped = JSON.parse(read('package.json')).files.filter((path) => !/^(!|dist$)/.test(path));
  expect(read('.dockerignore').split('\n')).toEqual(expect.arrayContaining(shipped.map((path) => `!${path}`)));
});
