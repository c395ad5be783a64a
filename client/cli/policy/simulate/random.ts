import { type Cipheriv, createCipheriv, createHash } from "node:crypto";

const ZEROS = Buffer.alloc(16 << 10);

/** Gives numbers that depend on nothing but the seed: they are a cipher's key stream, which no version of Node can change. */
export class Random {
  readonly #stream: Cipheriv;
  #block: Buffer = Buffer.alloc(0);
  #offset = 0;

  constructor(seed: number) {
    this.#stream = createCipheriv("aes-256-ctr", createHash("sha256").update(`${seed}`).digest(), Buffer.alloc(16));
  }

  /** Returns a number from 0, and below 1. */
  fraction(): number {
    if (this.#offset === this.#block.length) {
      this.#block = this.#stream.update(ZEROS);
      this.#offset = 0;
    }
    this.#offset += 4;
    return this.#block.readUInt32LE(this.#offset - 4) / 2 ** 32;
  }

  /** Returns a whole number, and both ends can come up. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)] as T;
  }

  /** Returns a whole number that is `mean` on average. */
  about(mean: number): number {
    return Math.floor(mean * (0.5 + this.fraction()) + this.fraction());
  }
}
