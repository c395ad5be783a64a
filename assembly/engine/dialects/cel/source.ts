// An expression's text, and errors that point into it.

import { Bytes, isContinuation } from "../../../abi/bytes";
import { Reason } from "../../../abi/errors";
import { Writer } from "../../../abi/writer";

const MAX_FRAGMENT = 120;

/** The text of one expression, with what is needed to refuse it at a line and column. */
export class Source {
  text: Bytes;

  constructor(
    text: Bytes,
    private reason: Reason,
    /** The place of an error goes on from here with "line 2, column 6". */
    private prefix: string,
    /** Whether a place always has a line. If not, a text of one line gets only the column. */
    private alwaysGivesLine: bool,
    public confidential: bool,
  ) {
    const hasMark = text.length >= 3 && (text.get<u32>(0) & 0xffffff) === 0xbfbbef;
    this.text = hasMark ? text.slice(3, text.length) : text;
  }

  /** Refuses the text at this offset, and never returns. `quote` is left out if the rule is confidential. */
  reject(at: i32, why: string, quote: Bytes | null = null): void {
    this.reason.failAt(this.prefix + this.placeOf(at), quote && !this.confidential ? `${why} ${quote.quoted()}` : why);
  }

  /** Returns an offset as "line 2, column 6". Columns count characters, from 1. */
  placeOf(at: i32): string {
    let line = 1;
    let column = 1;
    for (let i = 0; i < at; i++) {
      if (this.text.at(i) === 0x0a) {
        line++;
        column = 1;
      } else if (!isContinuation(this.text.at(i))) column++;
    }
    const givesLine = this.alwaysGivesLine || this.text.indexOf(Bytes.of("\n")) >= 0;
    return givesLine ? `line ${line}, column ${column}` : `column ${column}`;
  }

  /** Returns a part of the text, with the middle of a long one left out. */
  fragment(start: i32, end: i32): Bytes {
    if (end - start <= MAX_FRAGMENT) return this.text.slice(start, end);
    let head = start + MAX_FRAGMENT / 2;
    let tail = end - MAX_FRAGMENT / 2 + 5;
    while (head > start && isContinuation(this.text.at(head))) head--;
    while (tail < end && isContinuation(this.text.at(tail))) tail++;
    const out = new Writer(MAX_FRAGMENT);
    out.append(this.text.slice(start, head));
    out.ascii(" ... ");
    out.append(this.text.slice(tail, end));
    return out.bytes();
  }
}
