import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { HttpServer, servePage, siteOfNode } from '../src/index.ts';
import { Recent, Sequence } from '../src/watch/recent.ts';
import { MAX_KEPT_PER_SECOND, Sampler, UNSAMPLED_PER_SECOND } from '../src/watch/sampler.ts';

const ids = (count) => Array.from({ length: count }, (_, n) => createHash('sha256').update(`${n}`).digest('hex'));

it('keeps what changed last, within a count and a size', () => {
  const sequence = new Sequence();
  const recent = new Recent(sequence, { maxCount: 3, maxBytes: 100 });
  for (const key of 'abcad') recent.put(key, key, 10);
  expect(recent.after(0)).toEqual(['c', 'a', 'd']);
  expect(recent.after(sequence.last - 1)).toEqual(['d']);
  recent.put('e', 'e', 85);
  expect([recent.after(0), recent.sizeBytes]).toEqual([['d', 'e'], 95]);
  recent.put('f', 'f', 101);
  expect([recent.after(0), recent.sizeBytes]).toEqual([[], 0]);
});

it('samples only a flood, and then keeps the same ids as a node under a lighter one', () => {
  const keptInSecondSecond = (offered) => {
    const sampler = new Sampler();
    for (const id of offered) sampler.keeps(id, 0);
    return offered.filter((id) => sampler.keeps(id, 1000));
  };
  expect(keptInSecondSecond(ids(UNSAMPLED_PER_SECOND))).toHaveLength(UNSAMPLED_PER_SECOND);
  const [ofHeavy, ofLight] = [keptInSecondSecond(ids(4000)), keptInSecondSecond(ids(1000))];
  expect(ofHeavy.length).toBeLessThan(20);
  const offeredToBoth = ofHeavy.filter((id) => ids(1000).includes(id));
  expect(offeredToBoth).not.toEqual([]);
  expect(ofLight).toEqual(expect.arrayContaining(offeredToBoth));
  expect(keptInSecondSecond(ids(1000).map((id) => `000000${id.slice(6)}`))).toHaveLength(MAX_KEPT_PER_SECOND);
});

it('lets a page ask only the peers on its own machine', () => {
  const peers = ['http://127.0.0.1:9001', 'ws://localhost:9002/p2p', 'http://far.test:9003', 'http://[::1]:9004'];
  expect(siteOfNode('127.0.0.1:9000', peers).origins).toEqual(['', 'http://127.0.0.1:9001', 'http://localhost:9002']);
  expect(siteOfNode('box.test:9000', peers.slice(0, 3)).origins).toEqual([
    '',
    'http://box.test:9001',
    'http://box.test:9002',
  ]);
});

it('serves the page under a strict policy, and no file but its own', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'oribi-page-'));
  mkdirSync(join(folder, 'assets'));
  for (const file of ['index.html', 'assets/page.js', 'other.txt']) writeFileSync(join(folder, file), file);
  const server = await HttpServer.listen({ port: 0, host: '127.0.0.1', hasOpenCors: true });
  onTestFinished(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });
  server.use(servePage(folder, () => ({ origins: ['', 'http://127.0.0.1:9001', 'http://a; script-src *'] })));
  server.service = { handle: async () => ({ status: 404, body: '{}' }) };

  const page = await fetch(server.url);
  expect(await page.text()).toBe('index.html');
  const policy = page.headers.get('content-security-policy').split('; ');
  expect(policy).toEqual(expect.arrayContaining(["default-src 'none'", "require-trusted-types-for 'script'"]));
  expect(policy.filter((directive) => !/^\S+ '(none|self|script)'$/.test(directive))).toEqual([
    "connect-src 'self' http://127.0.0.1:9001",
  ]);
  expect((await fetch(`${server.url}/assets/page.js`)).headers.get('content-type')).toMatch(/^text\/javascript/);
  for (const path of ['/other.txt', '/assets/..%2Fother.txt', '/assets/gone.js'])
    expect((await fetch(server.url + path)).status, path).toBe(404);
});
