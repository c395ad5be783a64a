// A run is a file of keys in order, which never changes. Its keys are held in memory, and its values are read when they
// are wanted. docs/formats.md has its layout. A key is a string with a character for each byte, so that strings compare as bytes do.

const VERSION = 1;
/** An entry of the table starts with the lengths of its key and its value. */
const ENTRY_SIZE = 6;
const FOOTER_SIZE = 6;
/** This stands for the length of a value that has been deleted, and hides those of older runs. */
const DELETED = 0xffff_ffff;
/** A run up to this size is held whole. */
const SMALL_RUN = 1 << 20;
/** Values that are this near each other are read together. */
const NEAR = 128 << 10;
/** Every operation reads the same two short values, so short reads are remembered. */
const SHORT_READ = 4096;
const KEPT_READS = 64;

/** This is a key and its value, which is undefined if it was deleted. */
export type Item = readonly [key: string, value: Uint8Array | undefined];

/** Says why a file is no run. */
export class Damage extends Error {}

async function bytesOf(file: Blob, start?: number, end?: number): Promise<Buffer> {
  return Buffer.from(await file.slice(start, end).arrayBuffer());
}

/** Yields the bytes of a run. The items must be in order. */
export async function* encodeRun(pages: AsyncIterable<Item[]> | Item[][]): AsyncGenerator<Uint8Array> {
  const table: Buffer[] = [];
  let size = 1;
  yield Uint8Array.of(VERSION);
  for await (const page of pages) {
    const entries = Buffer.alloc(page.reduce((sum, [key]) => sum + ENTRY_SIZE + key.length, 0));
    let at = 0;
    for (const [key, value] of page) {
      at = entries.writeUInt32LE(value?.length ?? DELETED, entries.writeUInt16LE(key.length, at));
      at += entries.write(key, at, "latin1");
    }
    const values = Buffer.concat(page.flatMap(([, value]) => (value ? [value] : [])));
    table.push(entries);
    size += values.length;
    yield values;
  }
  const footer = Buffer.alloc(FOOTER_SIZE);
  footer.writeUIntLE(size, 0, FOOTER_SIZE);
  yield Buffer.concat([...table, footer]);
}

export class Run {
  readonly keys: string[] = [];
  readonly #starts: number[] = [];
  readonly #lengths: number[] = [];
  readonly #shortReads = new Map<string, Promise<Buffer>>();

  private constructor(
    readonly size: number,
    private readonly source: Blob | Buffer,
  ) {}

  static async open(file: Blob | Buffer): Promise<Run> {
    const isFile = !Buffer.isBuffer(file);
    const size = isFile ? file.size : file.length;
    const run = new Run(size, isFile && size <= SMALL_RUN ? await bytesOf(file) : file);
    if (size < 1 + FOOTER_SIZE) throw new Damage("is cut short");
    const [version] = await run.#read(0, 1);
    if (version !== VERSION) throw new Damage(`is in format ${version}, which needs a newer Weir, or is damaged`);
    const tableAt = (await run.#read(size - FOOTER_SIZE, size)).readUIntLE(0, FOOTER_SIZE);
    if (tableAt > size - FOOTER_SIZE || !run.#takeTable(await run.#read(tableAt, size - FOOTER_SIZE), tableAt))
      throw new Damage("is damaged or cut short");
    return run;
  }

  static async of(items: Item[]): Promise<Run> {
    return Run.open(Buffer.concat(await Array.fromAsync(encodeRun([items]))));
  }

  /** Returns whether the keys are in order, and the values fill the room before the table. */
  #takeTable(table: Buffer, tableAt: number): boolean {
    let [at, start] = [0, 1];
    while (at + ENTRY_SIZE <= table.length) {
      const [keyAt, length] = [at + ENTRY_SIZE, table.readUInt32LE(at + 2)];
      at = keyAt + table.readUInt16LE(at);
      const key = table.toString("latin1", keyAt, at);
      if (this.keys.length && key <= (this.keys.at(-1) as string)) return false;
      this.keys.push(key);
      this.#starts.push(start);
      this.#lengths.push(length);
      if (length !== DELETED) start += length;
    }
    return at === table.length && start === tableAt;
  }

  async #read(start: number, end: number): Promise<Buffer> {
    if (Buffer.isBuffer(this.source)) return this.source.subarray(start, end);
    const name = `${start} ${end}`;
    const bytes = this.#shortReads.get(name) ?? bytesOf(this.source, start, end);
    if (this.#shortReads.size >= KEPT_READS) this.#shortReads.clear();
    if (end - start <= SHORT_READ) this.#shortReads.set(name, bytes);
    return bytes;
  }

  /** Returns the position of the first key that is not less than this one. */
  seek(key: string): number {
    let [low, high] = [0, this.keys.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.keys[middle] as string) < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Returns undefined for a value that was deleted. */
  lengthAt(position: number): number | undefined {
    return this.#lengths[position] === DELETED ? undefined : this.#lengths[position];
  }

  /** Returns the bytes that an entry takes in the file. */
  roomAt(position: number): number {
    return ENTRY_SIZE + (this.keys[position] as string).length + (this.lengthAt(position) ?? 0);
  }

  /** Returns the values at these positions, none of which was deleted. */
  async valuesAt(positions: readonly number[]): Promise<Map<number, Buffer>> {
    const start = (position: number): number => this.#starts[position] as number;
    const end = (position: number): number => start(position) + (this.#lengths[position] as number);
    const groups: number[][] = [];
    for (const position of positions.toSorted((a, b) => a - b)) {
      const group = groups.at(-1);
      if (group && start(position) - end(group.at(-1) as number) <= NEAR) group.push(position);
      else groups.push([position]);
    }
    const values = new Map<number, Buffer>();
    for (const group of groups) {
      const first = start(group[0] as number);
      const bytes = await this.#read(first, end(group.at(-1) as number));
      for (const position of group)
        values.set(position, bytes.subarray(start(position) - first, end(position) - first));
    }
    return values;
  }
}
