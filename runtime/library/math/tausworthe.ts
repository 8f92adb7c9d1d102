/** For each sequence: the unused low bits, and the three shifts of a step. */
const SEQUENCES = [
  [1, 31, 45, 18],
  [6, 19, 30, 28],
  [9, 24, 48, 7],
  [17, 21, 39, 8],
];

/** LuaJIT's generator: four combined 64-bit Tausworthe sequences, each kept as two 32-bit halves, low first. */
export class Tausworthe {
  private readonly words = new Int32Array(8);

  constructor() {
    this.seed(0);
  }

  seed(seed: number): void {
    const view = new DataView(new ArrayBuffer(8));
    SEQUENCES.forEach(([unusedBits], i) => {
      seed = seed * Math.PI + Math.E;
      view.setFloat64(0, seed);
      const least = 2 ** unusedBits;
      this.words[2 * i] = view.getUint32(4) + (view.getBigUint64(0) < least ? least : 0);
      this.words[2 * i + 1] = view.getInt32(0);
    });
    for (let i = 0; i < 10; i++) this.next();
  }

  /** A float in [0, 1). */
  next(): number {
    const words = this.words;
    let lowSum = 0;
    let highSum = 0;
    for (let i = 0; i < 4; i++) {
      const shifts = SEQUENCES[i];
      const mix = shifts[1];
      const down = shifts[2];
      const up = shifts[3];
      const low = words[2 * i];
      const high = words[2 * i + 1];
      const mixedLow = (low << mix) ^ low;
      const mixedHigh = ((high << mix) | (low >>> (32 - mix))) ^ high;
      const usedLow = low & (-1 << shifts[0]);
      const downLow = down < 32 ? (mixedLow >>> down) | (mixedHigh << (32 - down)) : mixedHigh >>> (down - 32);
      const downHigh = down < 32 ? mixedHigh >>> down : 0;
      lowSum ^= words[2 * i] = downLow ^ (usedLow << up);
      highSum ^= words[2 * i + 1] = downHigh ^ ((high << up) | (usedLow >>> (32 - up)));
    }
    return ((highSum & 0xfffff) * 2 ** 32 + (lowSum >>> 0)) / 2 ** 52;
  }
}
