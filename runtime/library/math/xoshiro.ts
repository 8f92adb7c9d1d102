/** Lua 5.4's generator, xoshiro256**, on pairs of 32-bit halves so that drawing needs no `bigint`. */
export class Xoshiro {
  /** Four words, low half first, then the last output. */
  private readonly words = new Int32Array(10);

  seed(first: bigint, second: bigint): void {
    const halves = (n: bigint): number[] => [Number(BigInt.asIntN(32, n)), Number(n >> 32n)];
    this.words.set([...halves(first), 0xff, 0, ...halves(second), 0, 0]);
    for (let i = 0; i < 16; i++) this.advance();
  }

  advance(): void {
    const words = this.words;
    const low1 = words[2];
    const high1 = words[3];
    const low2 = words[4] ^ words[0];
    const high2 = words[5] ^ words[1];
    const low3 = words[6] ^ low1;
    const high3 = words[7] ^ high1;

    // The output is rotl(word1 * 5, 7) * 9.
    const lowBy5 = (low1 + (low1 << 2)) | 0;
    const highBy5 = (high1 + ((high1 << 2) | (low1 >>> 30)) + carry(low1, low1 << 2, lowBy5)) | 0;
    const low = (lowBy5 << 7) | (highBy5 >>> 25);
    const high = (highBy5 << 7) | (lowBy5 >>> 25);
    const lowBy9 = (low + (low << 3)) | 0;
    words[8] = lowBy9;
    words[9] = high + ((high << 3) | (low >>> 29)) + carry(low, low << 3, lowBy9);

    words[0] ^= low3;
    words[1] ^= high3;
    words[2] = low1 ^ low2;
    words[3] = high1 ^ high2;
    words[4] = low2 ^ (low1 << 17);
    words[5] = high2 ^ ((high1 << 17) | (low1 >>> 15));
    words[6] = (high3 << 13) | (low3 >>> 19);
    words[7] = (low3 << 13) | (high3 >>> 19);
  }

  /** The last output as a float in [0, 1). */
  fraction(): number {
    return ((this.words[9] >>> 0) * 2 ** 21 + (this.words[8] >>> 11)) / 2 ** 53;
  }

  /** The last output as an unsigned integer. */
  bits(): bigint {
    return (BigInt(this.words[9] >>> 0) << 32n) | BigInt(this.words[8] >>> 0);
  }

  /** The last output brought into [0, limit], drawing again while it is too large. `limit` is a safe integer. */
  upTo(limit: number): number {
    const isWide = limit > 0xffffffff;
    const lowMask = isWide ? -1 : maskOver(limit);
    const highMask = isWide ? maskOver(limit / 2 ** 32) : 0;
    for (; ; this.advance()) {
      const low = (this.words[8] & lowMask) >>> 0;
      const drawn = isWide ? (this.words[9] & highMask) * 2 ** 32 + low : low;
      if (drawn <= limit) return drawn;
    }
  }

  upToLarge(limit: bigint): bigint {
    const width = limit === 0n ? 0 : limit.toString(2).length;
    for (; ; this.advance()) {
      const drawn = BigInt.asUintN(width, this.bits());
      if (drawn <= limit) return drawn;
    }
  }
}

function carry(a: number, b: number, sum: number): number {
  return ((a & b) | ((a | b) & ~sum)) >>> 31;
}

/** The smallest run of low bits that holds `n`. */
function maskOver(n: number): number {
  return n === 0 ? 0 : (-1 >>> Math.clz32(n)) | 0;
}
