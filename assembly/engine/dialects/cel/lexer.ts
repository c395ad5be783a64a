// Reads one token at a time.

import { Bytes, isDigit, sequenceSize } from "../../../abi/bytes";
import { parseDecimal } from "../../../abi/numbers";
import { Writer } from "../../../abi/writer";
import { writeCodePoint } from "../../../json/tokens";
import { Value } from "../../../json/value";
import { Source } from "./source";
import { celDouble, celInt } from "./types";

/** The kinds of token. A sign of one character is its own token, and one of two has the second in its high byte. */
export const enum Token {
  End,
  Word,
  /** A field's name between backticks. */
  Quoted,
  /** `value` holds these three. */
  Integer,
  Double,
  Literal,
  In,
  Not = 0x21,
  Percent = 0x25,
  Open = 0x28,
  Close = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Colon = 0x3a,
  Less = 0x3c,
  Greater = 0x3e,
  Question = 0x3f,
  OpenList = 0x5b,
  CloseList = 0x5d,
  OpenMap = 0x7b,
  CloseMap = 0x7d,
  And = 0x2626,
  NotEqual = 0x3d21,
  AtMost = 0x3d3c,
  Equal = 0x3d3d,
  AtLeast = 0x3d3e,
  Or = 0x7c7c,
}

export const TOO_LARGE = "an int must fit in 64 bits";
const BACKSLASH: u32 = 0x5c;
const BACKTICK: u32 = 0x60;
const LF: u32 = 0x0a;
const CR: u32 = 0x0d;

function isLetter(byte: u32): bool {
  return (byte | 0x20) - 0x61 < 26 || byte === 0x5f;
}

function isQuote(byte: u32): bool {
  return byte === 0x22 || byte === 0x27;
}

/** Returns a hexadecimal digit's value, or 16 for any other byte. */
function digitOf(byte: u32): u32 {
  return isDigit(byte) ? byte - 0x30 : (byte | 0x20) - 0x61 < 6 ? (byte | 0x20) - 0x57 : 16;
}

function isAmong(byte: u32, characters: string): bool {
  for (let i = 0; i < characters.length; i++) if (<u32>characters.charCodeAt(i) === byte) return true;
  return false;
}

/** A cursor over an expression's text, which holds the current token. */
export class Lexer {
  token: Token = Token.End;
  start: i32 = 0;
  end: i32 = 0;
  /** Where the token before this one ended. */
  previousEnd: i32 = 0;
  /** The value of a literal. An integer has no sign yet, so 2^63 reads as the least int. */
  value: Value = Value.null;
  private text: Bytes;

  constructor(protected source: Source) {
    this.text = source.text;
    const head = this.text.length > 1 ? <u32>this.text.get<u16>(0) : 0x2020;
    if (head === 0xfeff || head === 0xfffe || !(head & 0xff) || !(head >> 8))
      source.reject(0, "the text is UTF-16; save it as UTF-8");
  }

  get spelling(): Bytes {
    return this.text.slice(this.start, this.end);
  }

  /** Returns the byte at this offset, or 0 past the end. */
  @inline
  private byteAt(at: i32): u32 {
    return at < this.text.length ? this.text.at(at) : 0;
  }

  advance(): void {
    this.previousEnd = this.end;
    const at = this.skipSpace(this.end);
    this.start = at;
    this.end = at;
    const byte = this.byteAt(at);
    if (at === this.text.length) this.token = Token.End;
    else if (isLetter(byte)) this.word();
    else if (isDigit(byte) || (byte === <u32>Token.Dot && isDigit(this.byteAt(at + 1)))) this.number();
    else if (isQuote(byte)) this.string(false);
    else if (byte === BACKTICK) this.quotedName();
    else this.sign(byte, byte | (this.byteAt(at + 1) << 8));
  }

  private skipSpace(from: i32): i32 {
    let at = from;
    while (true) {
      const byte = this.byteAt(at);
      if (byte === 0x20 || byte === LF || byte === 0x09 || byte === CR || byte === 0x0c) at++;
      else if (byte === <u32>Token.Slash && this.byteAt(at + 1) === byte)
        while (at < this.text.length && this.text.at(at) !== LF && this.text.at(at) !== CR) at++;
      else return at;
    }
  }

  private sign(byte: u32, pair: Token): void {
    const isPair = pair === Token.And || pair === Token.Or || (pair >> 8 === 0x3d && isAmong(byte, "=!<>"));
    if (!isPair && !isAmong(byte, "().,[]<>!+-*/%?:{}")) {
      const size = byte < 0x80 ? 1 : this.characterAt(this.start);
      this.source.reject(this.start, "unexpected character", this.text.slice(this.start, this.start + size));
    }
    this.token = isPair ? pair : byte;
    this.end += isPair ? 2 : 1;
  }

  /** Returns the size of a character that is not ASCII. */
  private characterAt(at: i32): i32 {
    const size = sequenceSize(this.text.start + at, this.text.start + this.text.length);
    if (!size) this.source.reject(at, "the text is not valid UTF-8");
    return size;
  }

  private word(): void {
    let end = this.end;
    while (isLetter(this.byteAt(end)) || isDigit(this.byteAt(end))) end++;
    this.end = end;
    this.token = Token.Word;
    if (end - this.start > 5) return;
    const word = this.spelling;
    if (isQuote(this.byteAt(end))) {
      if (word.is("B") || word.is("BR") || word.is("RB")) this.source.reject(this.start, "bytes are not supported");
      if (word.is("R")) {
        this.string(true);
        return;
      }
    }
    if (word.spells("in")) this.token = Token.In;
    else if (word.spells("null") || word.spells("true") || word.spells("false")) {
      this.token = Token.Literal;
      this.value = word.spells("null") ? Value.null : Value.boolean(word.length === 4);
    }
  }

  private quotedName(): void {
    let end = this.start + 1;
    while (isLetter(this.byteAt(end)) || isDigit(this.byteAt(end)) || isAmong(this.byteAt(end), ".-/ ")) end++;
    if (this.byteAt(end) !== BACKTICK || end === this.start + 1)
      this.source.reject(end, "a name in backticks has only letters, digits, spaces and _ . - /");
    this.token = Token.Quoted;
    this.end = end + 1;
  }

  private pastDigits(from: i32): i32 {
    let at = from;
    while (isDigit(this.byteAt(at))) at++;
    return at;
  }

  private number(): void {
    const start = this.start;
    const whole = this.pastDigits(start);
    let end = whole;
    if (this.byteAt(end) === <u32>Token.Dot && isDigit(this.byteAt(end + 1))) end = this.pastDigits(end + 1);
    if ((this.byteAt(end) | 0x20) === 0x65) {
      const digits = isAmong(this.byteAt(end + 1), "+-") ? end + 2 : end + 1;
      if (isDigit(this.byteAt(digits))) end = this.pastDigits(digits);
    }
    if (end === whole) {
      const isHex = this.byteAt(start) === 0x30 && this.byteAt(start + 1) === 0x78;
      if (isHex && digitOf(this.byteAt(start + 2)) < 16) this.integer(start + 2, 16);
      else this.integer(start, 10);
      return;
    }
    this.end = end;
    this.token = Token.Double;
    this.value = celDouble(parseDecimal(this.text.start + start, end - start));
    if (!isFinite(this.value.asFloat)) this.source.reject(start, "the number is too large for a double");
  }

  private integer(from: i32, base: u32): void {
    const most = <u64>i64.MIN_VALUE;
    let magnitude: u64 = 0;
    let fits = true;
    let at = from;
    for (; digitOf(this.byteAt(at)) < base; at++) {
      fits = fits && magnitude <= most / base;
      magnitude = magnitude * base + digitOf(this.byteAt(at));
    }
    if ((this.byteAt(at) | 0x20) === 0x75) this.source.reject(this.start, "unsigned integers are not supported");
    if (!fits || magnitude > most) this.source.reject(this.start, TOO_LARGE);
    this.end = at;
    this.token = Token.Integer;
    this.value = celInt(magnitude);
  }

  private isTripleAt(at: i32, quote: u32): bool {
    return this.byteAt(at) === quote && this.byteAt(at + 1) === quote && this.byteAt(at + 2) === quote;
  }

  /**
   * Reads a string whose first quote is at `end`. A CRLF within it reads as LF, so that it means the same however it was
   * saved.
   */
  private string(isRaw: bool): void {
    const quote = this.byteAt(this.end);
    const isTriple = this.isTripleAt(this.end, quote);
    const out = new Writer(16);
    let at = this.end + (isTriple ? 3 : 1);
    while (isTriple ? !this.isTripleAt(at, quote) : this.byteAt(at) !== quote) {
      const byte = this.byteAt(at);
      if (at >= this.text.length || (!isTriple && (byte === LF || byte === CR)))
        this.source.reject(this.start, "the string is not closed");
      if (byte === BACKSLASH && !isRaw) at = this.escape(out, at);
      else if (byte >= 0x80) {
        const size = this.characterAt(at);
        out.copy(this.text.start + at, size);
        at += size;
      } else if (this.byteAt(++at) !== LF || byte !== CR) out.byte(byte);
    }
    this.end = at + (isTriple ? 3 : 1);
    this.token = Token.Literal;
    this.value = Value.string(out.bytes());
  }

  /** Writes what an escape stands for, and returns where the escape ends. */
  private escape(out: Writer, at: i32): i32 {
    const letter = this.byteAt(at + 1);
    const control = "abtnvfr".indexOf(String.fromCharCode(letter));
    if (control >= 0 || isAmong(letter, "\\?\"'`")) {
      out.byte(control >= 0 ? 7 + control : letter);
      return at + 2;
    }
    const base: u32 = letter - 0x30 < 4 ? 8 : 16;
    const end = at + (base === 8 || (letter | 0x20) === 0x78 ? 4 : letter === 0x75 ? 6 : 10);
    let isValid = base === 8 || isAmong(letter, "xXuU");
    let code: u32 = 0;
    for (let i = base === 8 ? at + 1 : at + 2; i < end; i++) {
      isValid = isValid && digitOf(this.byteAt(i)) < base;
      code = code * base + digitOf(this.byteAt(i));
    }
    if (!isValid) this.source.reject(at, "a backslash starts no valid escape; double it, or use a raw string");
    if (code > 0x10ffff || code >> 11 === 0x1b) this.source.reject(at, "the escape is not a Unicode character");
    const room = out.reserve(4);
    out.length -= <i32>(room + 4 - writeCodePoint(room, code));
    return end;
  }
}
