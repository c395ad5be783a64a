// A `caseless` or `username` value reaches the rules in one spelling, so a constant in another could never match it. Wherever
// such a value is compared with text that the policy itself gives, that text is spelt in the same way.

import { Bytes } from "../../abi/bytes";
import { Arguments, declareFunction } from "../../engine/dialects/cel/declarations";
import { Expr, Form } from "../../engine/dialects/cel/syntax";
import { Kind, kindOf } from "../../engine/dialects/cel/types";
import { spend } from "../../json/budget";
import { isLive } from "../../json/members";
import { Type, Value } from "../../json/value";
import { MAX_USERNAME_SIZE, Spelling, spell, spellPart } from "../model/spelling";
import { isCallOf, makeCall, Walk } from "./expression";

/** A `Spelling`, and WHOLE if the text is compared with a whole value, which has been trimmed too. */
type Manner = i32;
const WHOLE: Manner = 4;

/** Only this many items of a list of values are matched with those of a constant list. */
const MAX_TUPLE = 15;

/** What these give is spelt as their first argument is. */
const PARTS = "charAt substring trim split reverse replace lowerAscii string dyn []";
/** These look for their second argument in their first. */
const SEARCHES = "contains startsWith endsWith indexOf lastIndexOf";

/** Returns the value itself if it is no string, or is spelt so already. */
function speltText(value: Value, manner: Manner): Value {
  const spelling = manner & ~WHOLE;
  if (kindOf(value) !== Kind.String || (spelling === Spelling.Username && value.length > MAX_USERNAME_SIZE))
    return value;
  const text = manner & WHOLE ? spell(spelling, value.bytes) : spellPart(spelling, value.bytes);
  return text.equals(value.bytes) ? value : Value.string(text);
}

function speltItems(list: Value, manner: Manner): Value {
  const spelt = Value.array(list.length);
  let differs = false;
  for (let i = 0; i < list.length; i++) {
    spelt.push(speltText(list.item(i), manner));
    if (spelt.item(i) !== list.item(i)) differs = true;
  }
  return differs ? spelt : list;
}

/** The last member of a name wins, so a key that was spelt so already goes after those that are changed into it. */
function speltKeys(map: Value, manner: Manner): Value {
  const spelt = Value.object(map.length);
  const unchanged: i32[] = [];
  for (let i = 0; i < map.length; i++) {
    if (!isLive(map, i)) continue;
    const name = speltText(map.nameAt(i), manner);
    if (name === map.nameAt(i)) unchanged.push(i);
    else spelt.define(name, map.valueAt(i));
  }
  if (!spelt.length) return map;
  for (let i = 0; i < unchanged.length; i++) spelt.define(map.nameAt(unchanged[i]), map.valueAt(unchanged[i]));
  return spelt;
}

/** Spells a string, a list's strings or a map's keys. It returns the value itself if nothing changes. */
function spelt(value: Value, manner: Manner): Value {
  if (!value.isContainer) return speltText(value, manner);
  spend(value.length);
  return value.is(Type.Array) ? speltItems(value, manner) : speltKeys(value, manner);
}

/** `spellings` has two bits for each item, the first item's lowest. */
function speltTuple(list: Value, spellings: u32): Value {
  if (!list.is(Type.Array)) return list;
  spend(list.length);
  const spelt = Value.array(list.length);
  for (let i = 0; i < list.length; i++) {
    const spelling = i < MAX_TUPLE ? <Spelling>((spellings >> (2 * i)) & 3) : Spelling.Exact;
    spelt.push(spelling ? speltText(list.item(i), spelling) : list.item(i));
  }
  return spelt;
}

function speltTuples(lists: Value, spellings: u32): Value {
  const spelt = Value.array(lists.length);
  for (let i = 0; i < lists.length; i++) spelt.push(speltTuple(lists.item(i), spellings));
  return spelt;
}

/** Whether the node is put together from its arguments, from `firstJoined` on, or is one of them. */
function isJoined(node: Expr): bool {
  return node.form === Form.List || node.form === Form.Conditional || node.isCall("+", 2);
}

function firstJoined(node: Expr): i32 {
  return <i32>(node.form === Form.Conditional);
}

/** Whether the node is a macro that gives a list. */
function isSelection(node: Expr): bool {
  return isMapping(node) || (node.form === Form.Macro && node.name.spells("filter"));
}

function isMapping(node: Expr): bool {
  return node.form === Form.Macro && node.name.spells("map");
}

function changesAnywhere(value: Value, manner: Manner): bool {
  if (!value.isContainer) return speltText(value, manner) !== value;
  const count = value.is(Type.Object) ? 2 * value.length : value.length;
  for (let i = 0; i < count; i++) if (changesAnywhere(value.item(i), manner)) return true;
  return false;
}

export function declareRespelling(): void {
  const respell = (args: Arguments): Value => spelt(args.first, <Manner>args.second.asInteger);
  declareFunction("@spelt", respell, Kind.Dyn, Kind.Dyn, Kind.Dyn);
}

/** Rewrites the expressions of one policy. */
export class Respeller extends Walk {
  /** A long list is spelt once, however many rules use it. These are by an address and a manner. */
  private copies: Map<u64, Value> = new Map<u64, Value>();
  private changes: Map<u64, bool> = new Map<u64, bool>();
  /** The spellings of the nodes that are made from another, by their addresses. */
  private derived: Map<usize, Spelling> = new Map<usize, Spelling>();

  /** What each use of a macro's variable goes through, by its address, for after the walk has left the macro. */
  private rangesOfLocals: Map<usize, Expr> = new Map<usize, Expr>();
  /** The constants that have been spelt for a list of values, by an address and the spellings of that list. */
  private tuples: Map<u64, Value> = new Map<u64, Value>();

  /** `spellings` gives the spelling of each slot. */
  constructor(private spellings: Map<i32, Spelling>) {
    super();
  }

  respell(root: Expr): void {
    this.walk(root);
  }

  /** Returns the spelling of a node that has been respelt, or of each of its items. */
  spellingOf(node: Expr): Spelling {
    if (node.form === Form.Declared)
      return this.spellings.has(node.index) ? this.spellings.get(node.index) : Spelling.Exact;
    if (node.form !== Form.Local && !isCallOf(node, PARTS) && !isJoined(node) && !isSelection(node))
      return Spelling.Exact;
    const key = changetype<usize>(node);
    if (!this.derived.has(key)) this.derived.set(key, this.derive(node));
    return this.derived.get(key);
  }

  private derive(node: Expr): Spelling {
    if (node.form === Form.Local) return this.spellingOf(this.rangeOfLocal(node));
    if (isJoined(node)) return this.spellingOfJoined(node);
    if (isMapping(node)) return this.spellingOf(node.args[node.args.length - 1]);
    const spelling = this.spellingOf(node.args[0]);
    if (!spelling || !node.name.spells("replace")) return spelling;
    return node.args[2].constant && !this.picksMisspelt(node.args[2], spelling) ? spelling : Spelling.Exact;
  }

  /** A joined node has a spelling only if no text in it can be in another. */
  private spellingOfJoined(node: Expr): Spelling {
    let common = Spelling.Exact;
    for (let i = firstJoined(node); i < node.args.length && !common; i++) common = this.spellingOf(node.args[i]);
    for (let i = firstJoined(node); i < node.args.length && common; i++) {
      const part = node.args[i];
      const isAlike = part.constant ? !this.picksMisspelt(part, common) : this.spellingOf(part) === common;
      if (!isAlike) return Spelling.Exact;
    }
    return common;
  }

  private rangeOfLocal(node: Expr): Expr {
    return this.rangesOfLocals.get(changetype<usize>(node));
  }

  protected visit(node: Expr): void {
    if (node.form === Form.Local) this.rangesOfLocals.set(changetype<usize>(node), this.rangeOf(node));
    if (node.form !== Form.Call || node.args.length < 2) return;
    if (isCallOf(node, "== !=")) {
      this.match(node, 0, true);
      this.match(node, 1, true);
    } else if (isCallOf(node, "in")) this.match(node, 0, true);
    else if (isCallOf(node, "[]")) this.match(node, 1, true);
    else if (isCallOf(node, "split replace")) this.match(node, 0, false);
    else if (isCallOf(node, SEARCHES)) {
      this.match(node, 0, false);
      this.match(node, 1, false);
    }
  }

  /** If one of a call's first two arguments has a spelling, it gives the other that spelling. */
  private match(call: Expr, side: i32, isCompared: bool): void {
    const name = call.args[side];
    if (name.form === Form.List && call.args[1 - side].constant) {
      this.matchTuple(name, call.args[1 - side], call.name.spells("in"));
      return;
    }
    const spelling = this.spellingOf(name);
    const isWhole = isCompared && name.form === Form.Declared;
    if (spelling) call.args[1 - side] = this.rewritten(call.args[1 - side], spelling | (isWhole ? WHOLE : 0));
  }

  /** Spells each item of a constant list as the item of `tuple` in its place is, or with `isAmong`, each such list in it. */
  private matchTuple(tuple: Expr, constant: Expr, isAmong: bool): void {
    let spellings: u32 = 0;
    for (let i = 0; i < min(tuple.args.length, MAX_TUPLE); i++) spellings |= this.spellingOf(tuple.args[i]) << (2 * i);
    const value = constant.value as Value;
    if (!spellings || !value.is(Type.Array)) return;
    const key = ((<u64>value.address) << 32) | (spellings << 1) | <u32>isAmong;
    if (!this.tuples.has(key))
      this.tuples.set(key, isAmong ? speltTuples(value, spellings) : speltTuple(value, spellings));
    constant.value = this.tuples.get(key);
  }

  private rewritten(node: Expr, manner: Manner): Expr {
    const value = node.constant;
    if (value) {
      const key = ((<u64>value.address) << 8) | manner;
      if (!this.copies.has(key)) this.copies.set(key, spelt(value, manner));
      node.value = this.copies.get(key);
    } else if (isMapping(node)) {
      const last = node.args.length - 1;
      node.args[last] = this.rewritten(node.args[last], manner);
    } else if (isJoined(node)) {
      const ofParts = node.form === Form.Call ? manner & ~WHOLE : manner;
      for (let i = firstJoined(node); i < node.args.length; i++) node.args[i] = this.rewritten(node.args[i], ofParts);
    } else if (this.picksMisspelt(node, manner)) {
      const how = new Expr(Form.Constant, Bytes.allocate(0), node.at);
      how.value = Value.integer(manner);
      const call = makeCall(new Expr(Form.Call, how.name, node.start), "@spelt", [node, how]);
      call.type = node.type;
      return call;
    }
    return node;
  }

  /** Whether the node picks a part of a constant while the rule runs, and some part of that is in another spelling. */
  private picksMisspelt(node: Expr, manner: Manner): bool {
    const value = node.constant;
    const isPart = node.form === Form.Select || node.isCall("[]", 2) || (isSelection(node) && !isMapping(node));
    if (!value && !isPart && node.form !== Form.Local) return false;
    const key = ((<u64>(value ? value.address : changetype<usize>(node))) << 8) | manner;
    if (!this.changes.has(key))
      this.changes.set(
        key,
        value
          ? changesAnywhere(value, manner)
          : this.picksMisspelt(isPart ? node.args[0] : this.rangeOfLocal(node), manner),
      );
    return this.changes.get(key);
  }
}
