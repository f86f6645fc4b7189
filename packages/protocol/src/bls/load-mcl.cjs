// A host function cannot wait for `import()`, and most chains never use this curve. `require` loads it on first use.
/* eslint-disable no-undef, @typescript-eslint/no-require-imports */
exports.loadMclFactory = () => require('mcl-wasm/dist/mcl_c.js');
