import type { p256 } from '@noble/curves/nist.js';

export declare function loadP256(): typeof p256;
