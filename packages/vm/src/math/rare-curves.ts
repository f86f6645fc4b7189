// The entry of the bundle that stands in for these two modules in all the others.
export { bn254 } from '@noble/curves/bn254.js';
export { p256 } from '@noble/curves/nist.js';
