import { readFileSync } from 'node:fs';
import { defineConfig } from 'vite';

/** Vite lists the licences of scripts, but not of fonts. */
const fontLicences = {
  name: 'font-licences',
  generateBundle() {
    for (const font of ['geist', 'geist-mono']) {
      const source = readFileSync(new URL(`node_modules/@fontsource-variable/${font}/LICENSE`, import.meta.url));
      this.emitFile({ type: 'asset', fileName: `LICENSE-${font}.txt`, source });
    }
  },
};

export default defineConfig({
  root: import.meta.dirname,
  logLevel: 'warn',
  plugins: [fontLicences],
  build: {
    outDir: '../../dist/dashboard',
    emptyOutDir: true,
    // The content security policy allows no data: URL.
    assetsInlineLimit: 0,
    modulePreload: false,
    reportCompressedSize: false,
    license: { fileName: 'LICENSES.md' },
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
  },
});
