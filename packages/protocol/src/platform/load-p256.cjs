// Few keys are on this curve, and setting it up would slow every start. `require` loads it on first use.
/* eslint-disable no-undef, @typescript-eslint/no-require-imports */
exports.loadP256 = () => require('@noble/curves/nist.js').p256;
