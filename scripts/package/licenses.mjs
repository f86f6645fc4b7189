import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const NOTICES = join(import.meta.dirname, '../../dist/licenses');
const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/;

function writeNotice(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8'));
  const heading = `${name} ${version}${author ? `, by ${author.name ?? author}` : ''}, is bundled under: ${license}`;
  writeFileSync(join(NOTICES, `${name.replace('/', '+')}.txt`), [heading, ...texts].join('\n\n'));
}

/** A bundler plugin that writes the licence of each package whose code is in the bundle. */
export const licenseNotices = () => ({
  name: 'license-notices',
  writeBundle(_, bundle) {
    const modules = Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []);
    const folders = new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0] ?? []));
    mkdirSync(NOTICES, { recursive: true });
    for (const folder of folders) if (existsSync(folder)) writeNotice(folder);
  },
});
