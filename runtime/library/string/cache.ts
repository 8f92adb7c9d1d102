const MAX_ENTRIES = 1000;
const MAX_KEY_LENGTH = 2000;

/** Remembers what `compile` gave for each text. It starts afresh when full, as programs can build texts without end. */
export class CompileCache<T> {
  private readonly entries = new Map<string, T>();

  constructor(private readonly compile: (text: string) => T) {}

  get(text: string): T {
    return this.entries.get(text) ?? this.add(text);
  }

  private add(text: string): T {
    const compiled = this.compile(text);
    if (this.entries.size >= MAX_ENTRIES) this.entries.clear();
    if (text.length <= MAX_KEY_LENGTH) this.entries.set(text, compiled);
    return compiled;
  }
}
