// BLAKE2b's compression function (RFC 7693) with any number of rounds (EIP-152), which no hash library exposes.

const IV = [
  0x6a09e667f3bcc908n,
  0xbb67ae8584caa73bn,
  0x3c6ef372fe94f82bn,
  0xa54ff53a5f1d36f1n,
  0x510e527fade682d1n,
  0x9b05688c2b3e6c1fn,
  0x1f83d9abfb41bd6bn,
  0x5be0cd19137e2179n,
];

/** The order in which each round takes the block's words, a hex digit for each. */
const SCHEDULES = [
  '0123456789abcdef',
  'ea489fd61c02b753',
  'b8c052fdae367194',
  '7931dcbe265a40f8',
  '905724afe1bc683d',
  '2c6a0b834d75fe19',
  'c51fed4a0763928b',
  'db7ec13950f4862a',
  '6fe9b308c2d714a5',
  'a2847615fb9e3cd0',
];

/** The words that each step of a round mixes: four columns, then four diagonals. */
const STEPS = [
  [0, 4, 8, 12],
  [1, 5, 9, 13],
  [2, 6, 10, 14],
  [3, 7, 11, 15],
  [0, 5, 10, 15],
  [1, 6, 11, 12],
  [2, 7, 8, 13],
  [3, 4, 9, 14],
] as const;

export interface Blake2Input {
  readonly state: Uint8Array;
  readonly block: Uint8Array;
  /** The two words of the count of bytes so far. */
  readonly counter: readonly [Uint8Array, Uint8Array];
  readonly isFinal: boolean;
}

const wordsOf = (bytes: Uint8Array): BigUint64Array => new BigUint64Array(new Uint8Array(bytes).buffer);

/** Leaves bits above the 64th, which storing the word drops. */
const rotateRight = (word: bigint, bits: bigint): bigint => (word >> bits) | (word << (64n - bits));

export function blake2Compress(rounds: number, { state, block, counter, isFinal }: Blake2Input): Uint8Array {
  const [chained, message] = [wordsOf(state), wordsOf(block)];
  const work = BigUint64Array.of(...chained, ...IV);
  work[12]! ^= wordsOf(counter[0])[0]!;
  work[13]! ^= wordsOf(counter[1])[0]!;
  if (isFinal) work[14] = ~work[14]!;

  function mix([a, b, c, d]: (typeof STEPS)[number], wordIndex: string, first: bigint, second: bigint): void {
    work[a]! += work[b]! + message[parseInt(wordIndex, 16)]!;
    work[d] = rotateRight(work[d]! ^ work[a]!, first);
    work[c]! += work[d];
    work[b] = rotateRight(work[b]! ^ work[c]!, second);
  }

  for (let round = 0; round < rounds; round++) {
    const schedule = SCHEDULES[round % SCHEDULES.length]!;
    STEPS.forEach((step, index) => {
      mix(step, schedule[2 * index]!, 32n, 24n);
      mix(step, schedule[2 * index + 1]!, 16n, 63n);
    });
  }
  return new Uint8Array(chained.map((word, index) => word ^ work[index]! ^ work[index + 8]!).buffer);
}
