import type { bn254 } from '@noble/curves/bn254.js';

export declare function loadBn254(): typeof bn254;
