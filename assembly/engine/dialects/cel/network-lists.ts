// Turns `list.exists(n, cidr(n).containsIP(address))` over a constant list into a binary search.
//
// Two networks are either apart, or one holds the other. So once they are sorted and the inner ones dropped, only the
// last one that starts at or before an address can hold it.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { spend } from "../../../json/budget";
import { Type, Value } from "../../../json/value";
import { addressOf, networkHolds } from "../../../values/addresses";
import { Failure } from "../../failure";
import { Arguments, declareFunction, declareSearchHook, Site } from "./declarations";
import { masked, toAddress, toNetwork } from "./network";
import { Expr, Form } from "./syntax";
import { Kind, kindOf } from "./types";

/** The bytes in an entry, which holds a network's size and then the network. */
const ENTRY_SIZE = 18;

function entryAt(table: Value, index: i32): Bytes {
  const entry = table.start + ENTRY_SIZE * index;
  return Bytes.view(entry + 1, load<u8>(entry));
}

/** Sorts IPv4 first, then by address, then the widest first. */
function compareNetworks(left: Bytes, right: Bytes): i32 {
  spend(2);
  return left.length - right.length || memory.compare(left.start, right.start, left.length);
}

function makeTable(networks: Bytes[]): Value {
  networks.sort(compareNetworks);
  const out = new Writer();
  let last: Bytes | null = null;
  for (let i = 0; i < networks.length; i++) {
    const network = networks[i];
    if (last && networkHolds(last, addressOf(network))) continue;
    out.byte(network.length);
    out.append(network);
    const padding = ENTRY_SIZE - 1 - network.length;
    memory.fill(out.reserve(padding), 0, padding);
    last = network;
  }
  return Value.string(out.bytes());
}

function search(args: Arguments): Value {
  const parsed = toAddress(args.second);
  if (parsed.failed) return parsed;
  const address = parsed.bytes;
  let low = 0;
  let high = args.first.length / ENTRY_SIZE;
  while (low < high) {
    spend(2);
    const middle = (low + high) >> 1;
    const network = entryAt(args.first, middle);
    const order = network.length - 1 - address.length || memory.compare(network.start, address.start, address.length);
    if (order <= 0) low = middle + 1;
    else high = middle;
  }
  return Value.boolean(low > 0 && networkHolds(entryAt(args.first, low - 1), address));
}

function isVariable(expr: Expr, name: Bytes): bool {
  return expr.form === Form.Local && expr.name.equals(name);
}

/**
 * Whether the expression can be evaluated outside the loop. A macro cannot: its variable is numbered by the macros around
 * it.
 */
function canLeaveLoop(expr: Expr, variable: Bytes): bool {
  if (expr.form === Form.Macro || isVariable(expr, variable)) return false;
  for (let i = 0; i < expr.args.length; i++) if (!canLeaveLoop(expr.args[i], variable)) return false;
  return true;
}

function replaceSearch(site: Site): void {
  const list = site.constant(0) as Value;
  const variable = site.node.args[1].name;
  const test = site.node.args[2];
  if (!list.is(Type.Array) || !list.length || !test.isCall("containsIP", 2)) return;
  const receiver = test.args[0];
  const converts = receiver.isCall("cidr", 1);
  if (!isVariable(converts ? receiver.args[0] : receiver, variable) || !canLeaveLoop(test.args[1], variable)) return;

  const networks: Bytes[] = [];
  for (let i = 0; i < list.length; i++) {
    const item = list.item(i);
    if (!item.is(Type.Network) && !(converts && kindOf(item) === Kind.String)) return;
    const network = toNetwork(item);
    if (network.failed) {
      // The item stands in for the list so that the error quotes the item. If it is let pass, the list is scanned.
      site.node.args[0].value = item;
      site.refuse(0, Failure.of(network).why);
      site.node.args[0].value = list;
      return;
    }
    networks.push(masked(network.bytes));
  }
  site.replace("@containsIP", [site.literal(makeTable(networks)), test.args[1]]);
}

export function declareNetworkLists(): void {
  declareFunction("@containsIP", search, Kind.Bool, Kind.String, Kind.String);
  declareFunction("@containsIP", search, Kind.Bool, Kind.String, Kind.Ip);
  declareSearchHook(replaceSearch);
}
