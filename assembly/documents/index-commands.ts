import { conceal } from "../abi/arena";
import { fail, failLimit, failWith } from "../abi/call";
import { NO_ROOM_FOR_INDEX } from "../abi/errors";
import { resetBudget } from "../json/budget";
import { Args } from "../redis/args";
import { Reply } from "../redis/reply";
import { MOST_OF_A_KIND, Room, Usage } from "./index-limits";
import { IndexList } from "./index-list";
import { Index, Indexes, isIndexable, MOST_NAMES, MOST_NUMBERS, Pin } from "./indexes";
import { Planner } from "./planner";
import { readPath } from "./projection";
import { compileSearch } from "./scan";

const STEP = 2000;
const NO_ROOM = " in index-memory, or a key or id is over 2,048 bytes, or 4,096 keys have indexes";

function begin(args: Args): Indexes {
  conceal();
  resetBudget();
  return Indexes.of(args.next());
}

export function hindex(args: Args): void {
  const indexes = begin(args);
  const path = readPath(args);
  if (!isIndexable(path))
    failLimit(`the path of an index has at most ${MOST_NAMES} names, of which ${MOST_NUMBERS} may be numbers`);
  if (path.length && path.bytes.at(0) === 0x24) fail("a path cannot start with $");
  const room = Usage.now().room;
  if (room === Room.Off) fail("indexes are turned off: the module was loaded with index-memory 0");
  const list = IndexList.toChange(indexes);
  const old = indexes.find(path);
  if (room === Room.NoMemory && !(old && old.facts.isReady))
    failWith("OOM no index is built while the server uses over 90% of maxmemory");
  if (!indexes.canPin(path) || (list && !list.add(path)))
    failLimit(`a collection has at most ${MOST_OF_A_KIND} indexes that were made by hand`);
  const isListed = old !== null && old.facts.pin === Pin.Listed;
  const defined = indexes.define(path, isListed ? Pin.Listed : Pin.Local);
  if (!defined) NO_ROOM_FOR_INDEX.fail(NO_ROOM);
  const index = defined as Index;
  const isCurrent = !indexes.size || indexes.catchUp();
  if (indexes.size && isCurrent && room === Room.Enough) indexes.build(index, STEP);
  if (index.facts.isResting) {
    if (!isListed) indexes.remove(index);
    NO_ROOM_FOR_INDEX.fail(NO_ROOM);
  }
  if (list) list.commit();
  Reply.flag(!indexes.size || (isCurrent && index.facts.isReady));
}

export function hunindex(args: Args): void {
  const indexes = begin(args);
  const path = readPath(args);
  const list = IndexList.toChange(indexes);
  const wasListed = list !== null && list.remove(path);
  const index = indexes.find(path);
  if (index) indexes.remove(index);
  if (list) list.commit();
  Reply.flag(wasListed || index !== null);
}

export function hindexes(args: Args): void {
  const indexes = begin(args);
  IndexList.follow(indexes);
  Reply.array(indexes.all.length);
  for (let i = 0; i < indexes.all.length; i++) {
    const facts = indexes.all[i].facts;
    Reply.map(5);
    Reply.label("path");
    // It came from someone's query. It is no secret from this caller only if the documents have it too.
    if (facts.isPinned || facts.isInUse) Reply.bytes(indexes.all[i].path.bytes);
    else Reply.nil();
    Reply.label("automatic");
    Reply.flag(!facts.isPinned);
    Reply.label("state");
    Reply.label(facts.isResting ? "too-large" : facts.isReady || !indexes.size ? "ready" : "building");
    Reply.label("entries");
    Reply.integer(facts.entries);
    Reply.label("bytes");
    Reply.integer(facts.bytes);
  }
}

export function hexplain(args: Args): void {
  const indexes = begin(args);
  const query = args.next();
  compileSearch(query);
  IndexList.follow(indexes);
  const candidates = new Planner(indexes, query).choose(0);
  if (candidates) Reply.bytes(candidates.index.path.bytes);
  else Reply.nil();
}
