const DEGREE = 31;
const SEPARATION = 3;

/** The GNU C library's `rand`, which Lua 5.1 to 5.3 draw from on Linux. */
export class GlibcRandom {
  private readonly state = new Int32Array(DEGREE);
  private rear = 0;

  constructor() {
    this.seed(1);
  }

  seed(seed: number): void {
    const state = this.state;
    state[0] = seed | 0 || 1;
    for (let i = 1; i < DEGREE; i++) {
      const word = (16807 * state[i - 1]) % 0x7fffffff;
      state[i] = word < 0 ? word + 0x7fffffff : word;
    }
    this.rear = 0;
    for (let i = 0; i < 10 * DEGREE; i++) this.next();
  }

  /** An integer in [0, 2^31). */
  next(): number {
    const { state, rear } = this;
    const front = (rear + SEPARATION) % DEGREE;
    state[front] += state[rear];
    this.rear = (rear + 1) % DEGREE;
    return state[front] >>> 1;
  }
}
