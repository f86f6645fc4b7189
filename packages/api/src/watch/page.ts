import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { httpRefusal, send } from '../http/answers.ts';
import type { HttpHandler } from '../http/http-server.ts';
import { fitsPolicy, type Site } from './site.ts';

/** No slash and no leading dot, so nothing outside the folder can be named. */
const ASSET_PATH = /^\/assets\/\w[\w.-]*$/;
const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Trusted types make the browser itself refuse any text that is handed to it as markup. */
function policyFor({ origins }: Site): string {
  return [
    "default-src 'none'",
    ...['script', 'style', 'img', 'font'].map((kind) => `${kind}-src 'self'`),
    ["connect-src 'self'", ...origins.filter(fitsPolicy)].join(' '),
    ...['base-uri', 'form-action', 'frame-ancestors', 'trusted-types'].map((directive) => `${directive} 'none'`),
    "require-trusted-types-for 'script'",
  ].join('; ');
}

async function sendFile(response: ServerResponse, file: string, headers: Record<string, string>): Promise<void> {
  const content = await readFile(file).catch(() => undefined);
  if (!content) return send(response, httpRefusal(404, 'the dashboard has no such file: load the page again'));
  response.writeHead(200, {
    'Content-Type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream',
    'Content-Length': content.length,
    'X-Content-Type-Options': 'nosniff',
    ...headers,
  });
  response.end(content);
}

/** Serves the dashboard from `folder`, which is not touched until a browser asks. `host` is the request's. */
export function servePage(folder: string, siteFor: (host: string) => Site): HttpHandler {
  return ({ method, url = '/', headers }, response) => {
    if (method !== 'GET' && method !== 'HEAD') return false;
    const path = url.split('?')[0]!;
    const site = (): Site => siteFor(headers.host ?? 'localhost');
    if (path === '/site.json') {
      send(response, { status: 200, body: JSON.stringify(site()) }, ['Cache-Control', 'no-store']);
    } else if (path === '/') {
      void sendFile(response, join(folder, 'index.html'), {
        'Cache-Control': 'no-store',
        'Content-Security-Policy': policyFor(site()),
        // With `no-referrer`, a browser may send the supervisor an Origin of null.
        'Referrer-Policy': 'same-origin',
      });
    } else if (ASSET_PATH.test(path)) {
      // An asset's name holds its hash.
      void sendFile(response, join(folder, path), { 'Cache-Control': 'max-age=31536000, immutable' });
    } else return false;
    return true;
  };
}
