// UNDEFINED: the caller names the members that it left out of an input because they had no value.

import { conceal } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { enabled, failLimit, Setting } from "../abi/call";
import { INVALID_INPUT } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { cache_get, cache_put } from "../abi/imports/core";
import { cipher_open } from "../abi/imports/crypto";
import { Purpose, seal } from "../crypto/envelope";
import { Needs, surveyNeeds } from "../engine/needs";
import { Program } from "../engine/program";
import { checkInputSize, invalidInput } from "../engine/run";
import { renewBudget, spend } from "../json/budget";
import { failToParse, MAX_DEPTH, parse } from "../json/parse";
import { scalarText } from "../json/print";
import { Type, Value } from "../json/value";
import { Rule } from "./rule";

export const UNDEFINED = "UNDEFINED";

/** Kinds of cache key, apart from those of programs. A plain rule's dialect is added. */
const PLAIN_NEEDS = 100;
const SEALED_NEEDS = -100;
const SHOWN_STEPS = 12;
const SHOWN_NAME = 64;

/**
 * Returns a rule's needs, which are cached as programs are. It returns null for a strict rule, which finds a missing member
 * by itself.
 */
export function needsOf(program: Program, rule: Rule): Needs | null {
  if (program.strict) return null;
  const sealed = program.confidential;
  const kind = sealed ? SEALED_NEEDS : PLAIN_NEEDS + program.dialect;
  if (sealed) conceal();
  let cached = HostBytes.orNull(cache_get(kind, rule.body.handle));
  if (cached && sealed) cached = HostBytes.orNull(cipher_open(cached.handle, enabled(Setting.ChaCha), -1, -1));
  if (cached) return Needs.in(cached.read());
  const bytes = surveyNeeds(program, rule.source());
  const text = HostBytes.from(bytes);
  cache_put(kind, rule.body.handle, (sealed ? seal(text, Purpose.Program) : text).handle);
  return Needs.in(bytes);
}

function isPath(path: Value): bool {
  if (!path.is(Type.Array) || !path.length) return false;
  if (path.length > MAX_DEPTH) failLimit(`the input is nested deeper than ${MAX_DEPTH} levels`);
  spend(path.length);
  for (let i = 0; i < path.length; i++) {
    const step = path.item(i);
    if (!step.is(Type.String) && !(step.is(Type.Integer) && step.asInteger >= 0)) return false;
  }
  return path.item(path.length - 1).is(Type.String);
}

export function parsePaths(text: HostBytes): Value {
  checkInputSize(text.length);
  const parsed = parse(text, <i32>text.length);
  if (!parsed) failToParse(INVALID_INPUT.about(`: ${UNDEFINED}`));
  const paths = parsed as Value;
  // Parsing has its own bound on memory.
  renewBudget();
  let isValid = paths.is(Type.Array) && paths.length > 0;
  for (let i = 0; isValid && i < paths.length; i++) isValid = isPath(paths.item(i));
  if (!isValid)
    INVALID_INPUT.failBecause(`${UNDEFINED} takes one or more paths to members, as in [["a"],["items",0,"b"]]`);
  return paths;
}

function isWord(name: Bytes): bool {
  for (let i = 0; i < name.length; i++) {
    const byte = name.at(i);
    if ((byte | 0x20) - 0x61 >= 26 && byte !== 0x5f && (!i || byte - 0x30 >= 10)) return false;
  }
  return name.length > 0;
}

/** Returns a path as JavaScript would write it. */
function describePath(path: Value): string {
  let text = "";
  for (let i = 0; i < min(path.length, SHOWN_STEPS); i++) {
    const step = path.item(i);
    if (step.isNumber) text += `[${scalarText(step).toString()}]`;
    else if (step.length > SHOWN_NAME || !isWord(step.bytes)) text += `[${step.bytes.quoted()}]`;
    else text += `${i ? "." : ""}${step.bytes.toString()}`;
  }
  return path.length > SHOWN_STEPS ? `${text}...` : text;
}

/**
 * Fails if the rule needs a member at one of the paths. The error holds only what the caller sent. `ordinal` counts from 1
 * where a command has several inputs.
 */
export function refuseNeeded(program: Program, needs: Needs | null, paths: Value, ordinal: i32 = 0): void {
  if (!needs) return;
  for (let i = 0; i < paths.length; i++) {
    if (!needs.include(paths.item(i), program)) continue;
    invalidInput(ordinal).failBecause(
      `${describePath(paths.item(i))} is undefined, and a rule that is not strict may read it`,
    );
  }
}

export function checkUndefined(program: Program, rule: Rule, paths: HostBytes): void {
  refuseNeeded(program, needsOf(program, rule), parsePaths(paths));
}
