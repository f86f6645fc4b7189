// A host function cannot wait for `import()`, and few contracts need this curve. `require` loads it on first use.
/* eslint-disable no-undef, @typescript-eslint/no-require-imports */
const loadBn254 = () => require('@noble/curves/bn254.js').bn254;

// Node scans a bundle's text for exports, and would take a plainer assignment for one of the package's own.
module.exports = Object.freeze({ loadBn254 });
