// A host function cannot wait for `import()`, and few contracts need this curve. `require` loads it on first use.
/* eslint-disable no-undef, @typescript-eslint/no-require-imports */
exports.loadBn254 = () => require('@noble/curves/bn254.js').bn254;
