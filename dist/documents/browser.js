// browser/node/globals.js
import { Buffer } from "buffer";
var process = {
  env: {},
  emitWarning: (message) => console.warn(`Weir: ${message}`),
  // A browser tells no CPU time, so a call's budget goes by the clock.
  threadCpuUsage: () => ({ user: 1e3 * performance.now(), system: 0 })
};

// generated/errors.js
var REASONS = [
  ["id-reused", "WEIR_INVALID", "ERR the ID was used in the last ten minutes with another input or event", ""],
  ["policy-is-plain", "WEIR_DENIED", "NOPERM reading a sealed state with a plain inline policy", ""],
  ["policy-is-plain", "WEIR_DENIED", "NOPERM adding to a sealed log with a plain inline policy", ""],
  ["no-room-for-index", "WEIR_LIMIT", "ERR limit exceeded: the index does not fit", ""],
  ["no-such-event", "WEIR_INVALID", "ERR the policy never mentions the event ", ""],
  ["not-a-policy", "WEIR_RULE_INVALID", "ERR the sealed rule is not a policy", ""],
  ["policy-too-large", "WEIR_LIMIT", "ERR limit exceeded: invalid policy", ""],
  ["no-such-subject", "WEIR_INVALID", "ERR the policy has no subject ", ""],
  ["no-such-secret", "WEIR_INVALID", "ERR the subject has no secret ", ""],
  ["invalid-field", "WEIR_INVALID", "ERR invalid input: the field ", ""],
  ["no-such-mark", "WEIR_INVALID", "ERR the subject has no mark ", ""],
  ["not-a-policy", "WEIR_RULE_INVALID", "ERR the rule is not a policy", ""],
  ["no-key", "WEIR_DECRYPTION", "ERR no encryption key is set", ""],
  ["policy-is-plain", "WEIR_DENIED", "NOPERM a plain inline policy", ""],
  ["rule-locked", "WEIR_RULE_LOCKED", "ERR rule is locked: unlock ", ""],
  ["cannot-decrypt-rule", "WEIR_DECRYPTION", "ERR cannot decrypt the rule", ""],
  ["missing-secret", "WEIR_SECRET_MISSING", "ERR the secret ", " is missing"],
  ["needs-declared-keys", "WEIR_COMMAND", "ERR a cluster cannot route", ""],
  ["invalid-subject-id", "WEIR_INVALID", "ERR in the subject's id, ", ""],
  ["invalid-document", "WEIR_INVALID", "ERR invalid document ", ""],
  ["invalid-subject-id", "WEIR_INVALID", "ERR the subject's id ", ""],
  ["version-conflict", "WEIR_CONFLICT", "ERR version conflict", ""],
  ["unknown-dialect", "WEIR_COMMAND", "ERR DIALECT must be ", ""],
  ["limit", "WEIR_LIMIT", "ERR limit exceeded: ", ""],
  ["cannot-decrypt", "WEIR_DECRYPTION", "ERR cannot decrypt ", ""],
  ["invalid-update", "WEIR_INVALID", "ERR invalid update", ""],
  ["no-such-rule", "WEIR_RULE_MISSING", "ERR no such rule: ", ""],
  ["invalid-policy", "WEIR_RULE_INVALID", "ERR invalid policy", ""],
  ["invalid-input", "WEIR_INVALID", "ERR invalid input", ""],
  ["invalid-query", "WEIR_INVALID", "ERR invalid query", ""],
  ["invalid-patch", "WEIR_INVALID", "ERR invalid patch", ""],
  ["damaged-state", "WEIR_COMMAND", "ERR the state in ", ""],
  ["invalid-rule", "WEIR_RULE_INVALID", "ERR invalid rule", ""],
  ["feature-failed", "WEIR_RULE_FAILED", "ERR the feature ", ""],
  ["syntax-error", "WEIR_COMMAND", "ERR syntax error", ""],
  ["rule-failed", "WEIR_RULE_FAILED", "ERR rule failed", ""],
  ["invalid-secret", "WEIR_COMMAND", "ERR the secret ", ""],
  ["wrong-keys", "WEIR_COMMAND", "ERR wrong keys", ""],
  ["unknown-argument", "WEIR_COMMAND", "ERR argument ", ""],
  ["wrong-type", "WEIR_WRONG_TYPE", "WRONGTYPE", ""],
  ["cross-slot", "WEIR_COMMAND", "CROSSSLOT", ""],
  ["policy-not-cached", "WEIR_COMMAND", "NOPOLICY", ""],
  ["try-again", "WEIR_UNAVAILABLE", "TRYAGAIN", ""],
  ["denied", "WEIR_DENIED", "NOPERM", ""],
  ["refused", "WEIR_COMMAND", "ERR ", ""],
  ["out-of-memory", "WEIR_UNAVAILABLE", "OOM", ""]
];

// core/refusals.js
var QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
var IN_TEXT = String.raw`(?:line (?<line>\d+), )?column (?<column>\d+)`;
var PATH = String.raw`(?<path>(?:\w+|\[(?:\d+|${QUOTED})\])(?:\.\w+|\[(?:\d+|${QUOTED})\])*)`;
var AT_PLACE = new RegExp(String.raw`^(?:[^"]|${QUOTED})*? at (?:byte offset (?<offset>\d+)|(?:${PATH}(?:, |(?=: )))?(?:${IN_TEXT})?): (?<detail>.*)`, "s");
var NAMED = new RegExp(`^(?:: (?=${QUOTED}:)|of )?(?<name>${QUOTED}):? ?(?<detail>.*)`, "s");
function remarkIn(rest) {
  const { detail, path, ...numbers } = AT_PLACE.exec(rest)?.groups ?? {};
  if (detail !== void 0) {
    const given = Object.entries(numbers).flatMap(([name, digits]) => digits ? [[name, Number(digits)]] : []);
    return { place: { ...path && { path }, ...Object.fromEntries(given) }, detail };
  }
  const named2 = NAMED.exec(rest)?.groups;
  if (!named2)
    return { detail: rest.replace(/^[:;]? /, "") };
  return { place: { path: named2.name.slice(1, -1).replace(/\\(["\\])/g, "$1") }, detail: named2.detail };
}
function refusalIn(message) {
  const found = REASONS.find(([, , opening2, ending]) => message.startsWith(opening2) && message.endsWith(ending));
  if (!found)
    return void 0;
  const [reason, code, opening] = found;
  return { reason, code, ...remarkIn(message.slice(opening.length)) };
}

// core/errors.js
var WeirError = class extends Error {
  code;
  constructor(code, message, options) {
    super(message, options);
    this.code = code;
    this.name = new.target.name;
  }
};
var ValidationError = class extends WeirError {
  constructor(message, options) {
    super("WEIR_INVALID", message, options);
  }
};
var DecryptionError = class extends WeirError {
  constructor(message, options) {
    super("WEIR_DECRYPTION", message, options);
  }
};
var UnavailableError = class extends WeirError {
  constructor(message, options) {
    super("WEIR_UNAVAILABLE", message, options);
  }
};
var RuleError = class extends WeirError {
};
var ConflictError = class extends WeirError {
  constructor(message, options) {
    super("WEIR_CONFLICT", message, options);
  }
};
var MissingSecretError = class extends WeirError {
  constructor(message, options) {
    super("WEIR_SECRET_MISSING", message, options);
  }
};
var LimitError = class extends WeirError {
  constructor(message, options) {
    super("WEIR_LIMIT", message, options);
  }
};
var CommandError = class extends WeirError {
};
var CLASSES = {
  WEIR_INVALID: (...args) => new ValidationError(...args),
  WEIR_DECRYPTION: (...args) => new DecryptionError(...args),
  WEIR_UNAVAILABLE: (...args) => new UnavailableError(...args),
  WEIR_CONFLICT: (...args) => new ConflictError(...args),
  WEIR_SECRET_MISSING: (...args) => new MissingSecretError(...args),
  WEIR_LIMIT: (...args) => new LimitError(...args),
  WEIR_RULE_MISSING: (...args) => new RuleError("WEIR_RULE_MISSING", ...args),
  WEIR_RULE_LOCKED: (...args) => new RuleError("WEIR_RULE_LOCKED", ...args),
  WEIR_RULE_INVALID: (...args) => new RuleError("WEIR_RULE_INVALID", ...args),
  WEIR_RULE_FAILED: (...args) => new RuleError("WEIR_RULE_FAILED", ...args),
  WEIR_DENIED: (...args) => new CommandError("WEIR_DENIED", ...args),
  WEIR_WRONG_TYPE: (...args) => new CommandError("WEIR_WRONG_TYPE", ...args),
  WEIR_COMMAND: (...args) => new CommandError("WEIR_COMMAND", ...args)
};
var SERVER_REPLIES = [
  [/^ERR unknown command/, () => new CommandError("WEIR_NOT_LOADED", "the server does not have Weir loaded")],
  // Redis takes a long command from a client that has not logged in for a breach of the protocol, and hangs up.
  [/^(NOAUTH|WRONGPASS|ERR Protocol error: unauthenticated)/, CLASSES.WEIR_DENIED],
  [
    /^(LOADING|BUSY|CLUSTERDOWN|MASTERDOWN|READONLY|MISCONF|NOREPLICAS|ERR max number of clients)\b/,
    CLASSES.WEIR_UNAVAILABLE
  ],
  [
    /^(MOVED|ASK) \d/,
    (message, options) => new CommandError("WEIR_COMMAND", `the server is a node of a cluster: use createCluster, or ioredis's Cluster (${message})`, options)
  ]
];
var LOST_CONNECTION = [
  // node-redis
  /^(The client is (closed|offline)|Socket closed unexpectedly|Disconnects client|The queue is full)/,
  /^(The command was aborted|Connection timeout|Timeout waiting for a client)/,
  /^(All the root nodes are unavailable|Cluster closed|Cannot find node|Could not find shard)/,
  /^(None of the sentinels are available|no valid master node|Master Node Not Enumerated|couldn't connect to any)/i,
  // ioredis
  /^(Connection is closed|Stream isn't writeable|Reached the max retries per request|All sentinels are unreachable)/,
  /^(Cluster (isn't ready|is ended|is disconnect)|None of startup nodes|Failed to refresh slots cache)/,
  // Both
  /^(Command (timed out|timeout|aborted)|Socket timeout|Too many Cluster redirections)/
];
var LOST_CLASS = /^(Abort|Timeout|ReconnectStrategy)Error$/;
var NETWORK_CODE = /^(E(CONN(REFUSED|RESET|ABORTED)|PIPE|TIMEDOUT|(HOST|NET)(UNREACH|DOWN)|NOTFOUND|AI_AGAIN))$/;
function isError(value) {
  return value instanceof Error || Error.isError(value);
}
function isAggregate(value) {
  return value instanceof AggregateError || isError(value) && value.constructor?.name === "AggregateError";
}
function isOutage(error) {
  if (!isError(error))
    return false;
  if (isAggregate(error))
    return error.errors.some(isOutage);
  const { code = "", syscall, message, name } = error;
  if (NETWORK_CODE.test(code) || syscall === "connect" || syscall === "getaddrinfo")
    return true;
  return LOST_CLASS.test(name) || LOST_CLASS.test(error.constructor.name) || LOST_CONNECTION.some((pattern) => pattern.test(message));
}
function toWeirError(error) {
  if (error instanceof WeirError)
    return error;
  const message = messageOf(error);
  if (error instanceof TypeError || isError(error) && error.name === "TypeError")
    return new ValidationError(message, { cause: error });
  const options = isError(error) && "command" in error ? {} : { cause: error };
  const make = SERVER_REPLIES.find(([pattern]) => pattern.test(message))?.[1];
  if (make)
    return make(message, options);
  const refusal2 = refusalIn(message);
  if (refusal2) {
    const { code, ...parts } = refusal2;
    return Object.assign(CLASSES[code](message, options), parts);
  }
  if (isOutage(error))
    return new UnavailableError(message || "the command timed out", options);
  return new CommandError("WEIR_COMMAND", message, options);
}
function reasonOf(error) {
  return error instanceof WeirError && error.reason || refusalIn(messageOf(error))?.reason;
}
function messageOf(error) {
  if (isAggregate(error) && !error.message)
    return messageOf(error.errors[0]);
  return isError(error) ? error.message : String(error);
}

// core/pairs.js
function pairsOf(flat) {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}

// commands/define.js
function definer(readOnly) {
  return (name, parse, transformReply) => ({
    IS_READ_ONLY: readOnly,
    parseCommand(parser, ...args) {
      parser.push(name);
      parse(parser, ...args);
    },
    transformReply
  });
}
var read = definer(true);
var write = definer(false);
function oneKey(parser, key) {
  parser.pushKey(key);
}
function flag(reply) {
  return Number(reply) === 1;
}
function recordOf(reply) {
  if (!Array.isArray(reply) && !(reply instanceof Map))
    return reply;
  return Object.fromEntries(reply instanceof Map ? reply : pairsOf(reply));
}
async function execute(link, { IS_READ_ONLY, parseCommand, transformReply }, args, options) {
  const words = [];
  let route;
  const pushKey = (key, applyPrefix = true) => {
    const name = applyPrefix ? link.fullName(key.toString()) : key;
    route ??= name;
    words.push(name);
  };
  parseCommand({ push: (...items) => words.push(...items), pushKey }, ...args);
  return transformReply(await link.send(route, words, IS_READ_ONLY ? { ...options, repeatable: true } : options));
}

// commands/checked.js
var NUMERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
function kindOf(value) {
  if (value === void 0 || value === null || Number.isNaN(value))
    return `${value}`;
  return Array.isArray(value) ? "an array" : `of type ${typeof value}`;
}
function refuse(name, wanted, value) {
  throw new ValidationError(`${name} must be ${wanted}, but is ${kindOf(value)}`);
}
function numberText(value, name) {
  if (typeof value === "number")
    return `${value}`;
  const text = Array.isArray(value) ? "" : value?.toString?.() ?? "";
  return NUMERAL.test(text) ? text : refuse(name, "a number", value);
}
function objectOf(value, name) {
  return typeof value === "object" && value ? value : refuse(name, "an object", value);
}
function listOf(items, name) {
  return typeof items === "object" && items && Symbol.iterator in items ? [...items] : refuse(name, "an array", items);
}
function membersOf(record, name) {
  if (!record)
    return [];
  const isRecord = Object.prototype.toString.call(record) === "[object Object]" || Array.isArray(record);
  return isRecord ? Object.entries(record) : refuse(name, "a plain object", record);
}
function word(value, name) {
  if (typeof value === "string" || Buffer.isBuffer(value))
    return value;
  return Number.isFinite(value) || typeof value === "bigint" ? `${value}` : refuse(name, "a string or a Buffer", value);
}
function checking(definer2) {
  return (name, parse, transformReply) => {
    const [key, argument] = [`a key of ${name}`, `an argument of ${name}`];
    const checked = (parser) => ({
      pushKey: (value, applyPrefix) => parser.pushKey(word(value, key), applyPrefix),
      push(...values) {
        for (const value of values)
          parser.push(word(value, argument));
      }
    });
    return definer2(name, (parser, ...args) => parse(checked(parser), ...args), transformReply);
  };
}
var read2 = checking(read);
var write2 = checking(write);

// browser/link.js
var Link = class {
  constructor() {
    throw new ValidationError("a browser cannot connect to Redis; give folder or storage in place of client");
  }
};

// core/spelling.js
function distance(first, second) {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i, j) => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const replaced = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replaced, swapped));
    }
  }
  return at(a.length, b.length);
}
function nearest(name, names) {
  const distances = names.map((known2) => distance(name, known2));
  return names[distances.indexOf(Math.min(...distances))];
}

// core/options.js
var MOST_WARNINGS = 32;
var LONGEST_NAME = 48;
function optionCheck(place, names, risk) {
  const known2 = new Set(Object.keys(names));
  const warned = /* @__PURE__ */ new Set();
  function notice(name, options) {
    const meant = risk?.(name, options[name], options);
    if (!meant && (warned.has(name) || warned.size >= MOST_WARNINGS))
      return;
    const shown = name.slice(0, LONGEST_NAME);
    const fault = `${place} has no option ${JSON.stringify(shown)}`;
    if (meant)
      throw new ValidationError(`${fault}, and would store plaintext. Did you mean "${String(meant)}"?`);
    warned.add(name);
    process.emitWarning(`${fault}, and ignores it. The nearest is "${nearest(shown, [...known2])}".`, {
      type: "WeirWarning",
      code: "WEIR_UNKNOWN_OPTION"
    });
  }
  return (options) => {
    if (typeof options !== "object")
      return;
    for (const name in options)
      if (!known2.has(name))
        notice(name, options);
  };
}

// browser/node/util.js
function tagged(...tags) {
  return (value) => typeof value === "object" && tags.includes(Object.prototype.toString.call(value).slice(8, -1));
}
var types = {
  isAnyArrayBuffer: tagged("ArrayBuffer", "SharedArrayBuffer"),
  isArrayBufferView: ArrayBuffer.isView,
  isBoxedPrimitive: tagged("Number", "String", "Boolean", "BigInt", "Symbol"),
  isDate: tagged("Date"),
  isMap: tagged("Map"),
  isNativeError: tagged("Error"),
  isPromise: tagged("Promise"),
  isRegExp: tagged("RegExp"),
  isSet: tagged("Set"),
  isUint8Array: tagged("Uint8Array")
};
var getSystemErrorMessage = String;

// core/json-objects.js
var BUILT_IN = [
  [types.isMap, "a Map"],
  [types.isSet, "a Set"],
  [types.isArrayBufferView, "binary data"],
  [types.isAnyArrayBuffer, "binary data"],
  [types.isRegExp, "a RegExp (give a pattern as a string)"],
  [isError, "an Error"],
  [types.isPromise, "a Promise (is an await missing?)"]
];
var PRIVATE = /\bthis\.#[\w$]+(?![\w$(])|(?:[cC]lassPrivateField(?:Get|Set|Init)|__private(?:Get|Set))\w*\)?\(this\b/;
var NOTHING = { getters: [], hasCode: false, hasPrivate: false };
var known = /* @__PURE__ */ new WeakMap();
function isRoot(prototype) {
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}
function isPlainObject(value) {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || isRoot(prototype);
}
function inheritedFrom(prototype) {
  if (!prototype || isRoot(prototype))
    return NOTHING;
  let inherited = known.get(prototype);
  if (inherited)
    return inherited;
  const above = inheritedFrom(Object.getPrototypeOf(prototype));
  const { constructor: maker, ...rest } = Object.getOwnPropertyDescriptors(prototype);
  const members = Object.entries(rest);
  const made = maker?.value;
  inherited = {
    getters: [...above.getters, ...members.filter(([, { get }]) => get).map(([name]) => name)],
    hasCode: above.hasCode || members.some(([, { get, value }]) => get || typeof value === "function"),
    hasPrivate: above.hasPrivate || typeof made === "function" && PRIVATE.test(Function.prototype.toString.call(made))
  };
  known.set(prototype, inherited);
  return inherited;
}
function namesOf(value, withGetters) {
  const prototype = Object.getPrototypeOf(value);
  if (prototype && isRoot(prototype))
    return Object.keys(value);
  const builtIn = BUILT_IN.find(([is]) => is(value));
  if (builtIn)
    return builtIn[1];
  const { getters, hasCode, hasPrivate } = inheritedFrom(prototype);
  const isTagged = Symbol.toStringTag in value;
  const shown = withGetters && !isTagged ? getters : [];
  const names = /* @__PURE__ */ new Set();
  for (const name in value)
    if ((Object.hasOwn(value, name) || !getters.includes(name)) && typeof Reflect.get(value, name) !== "function")
      names.add(name);
  for (const name of shown)
    names.add(name);
  const isOpaque = hasPrivate ? !shown.length : !names.size && (hasCode || isTagged);
  return isOpaque ? "an object that keeps its data out of sight (give it a toJSON)" : [...names];
}

// core/json-writer.js
var LIMITS = { depth: 1e4, values: Infinity, error: ValidationError };
var ORDINARY_DEPTH = 16;
var LONGEST_CYCLE = 128;
var SHOWN_STEPS = 12;
var SHOWN_NAME = 64;
var ESCAPED = /["\\\u0000-\u001f\ud800-\udfff]/;
var Unfit = class {
  reason;
  constructor(reason) {
    this.reason = reason;
  }
};
function quoted(text) {
  return ESCAPED.test(text) ? JSON.stringify(text) : `"${text}"`;
}
function pathOf(stack) {
  const steps = stack.slice(0, SHOWN_STEPS).map(({ names, at }) => {
    const name = names?.[at]?.slice(0, SHOWN_NAME);
    if (name === void 0)
      return `[${at}]`;
    return /^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
  });
  return steps.join("").replace(/^\./, "") + (stack.length > SHOWN_STEPS ? "..." : "");
}
function converted(value, name, use) {
  const { toJSON } = value;
  if (typeof toJSON !== "function" || use.evaluated && ArrayBuffer.isView(value))
    return value;
  const result2 = toJSON.call(value, `${name}`);
  if (result2 === null && Number.isNaN(value.valueOf?.()))
    throw new Unfit("an invalid date");
  return result2;
}
function scalarText(value) {
  if (typeof value === "string")
    return quoted(value);
  if (typeof value === "number") {
    if (!Number.isFinite(value))
      throw new Unfit("not a finite number");
    return Object.is(value, -0) ? "-0" : `${value}`;
  }
  if (typeof value === "boolean" || value === null)
    return `${value}`;
  throw new Unfit(value === void 0 ? "undefined" : `a ${typeof value}`);
}
function isOrdinary(value, depthLeft) {
  if (typeof value === "string" || typeof value === "boolean" || value === null)
    return true;
  if (typeof value === "number")
    return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value !== "object" || !depthLeft || value.toJSON)
    return false;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++)
      if (!isOrdinary(value[at], depthLeft - 1))
        return false;
    return true;
  }
  if (!isPlainObject(value))
    return false;
  for (const name in value)
    if (!isOrdinary(value[name], depthLeft - 1))
      return false;
  return true;
}
function ordinaryText(value) {
  try {
    return isOrdinary(value, ORDINARY_DEPTH) ? JSON.stringify(value) : void 0;
  } catch {
    return void 0;
  }
}
function opened(given, value, stack, use) {
  for (let at = Math.max(0, stack.length - LONGEST_CYCLE); at < stack.length; at++)
    if (stack[at]?.given === given)
      throw new Unfit("a circular reference");
  const source = value;
  if (Array.isArray(value))
    return { given, source, names: void 0, length: value.length, at: -1, isEmpty: true };
  const names = isPlainObject(value) ? Object.keys(value) : namesOf(value, use.evaluated);
  if (typeof names === "string")
    throw new Unfit(names);
  if (use.isCode && Object.getOwnPropertySymbols({ ...value }).length)
    throw new Unfit("an object with a symbol for a name");
  return { given, source, names, length: names.length, at: -1, isEmpty: true };
}
function write3(root, what, use, stack) {
  const limits = use.limits ?? LIMITS;
  let text = "";
  let count = 0;
  let parent;
  let name = "";
  let given = root;
  for (; ; ) {
    let value = given;
    if (typeof value === "object" && value || typeof value === "bigint")
      value = converted(value, name, use);
    if (typeof value === "object" && value && !Array.isArray(value) && !isPlainObject(value) && types.isBoxedPrimitive(value))
      value = value.valueOf();
    if (value === void 0 && parent?.names && use.omits)
      use.onOmit?.(stack.map(({ names, at }) => names?.[at] ?? at));
    else {
      if (parent) {
        if (!parent.isEmpty)
          text += ",";
        parent.isEmpty = false;
        if (parent.names)
          text += `${quoted(name)}:`;
      }
      count += parent?.names ? 2 : 1;
      if (count > limits.values)
        throw new limits.error(`${what} has more than ${limits.values} names and values`);
      if (typeof value !== "object" || !value)
        text += scalarText(value);
      else {
        parent = opened(given, value, stack, use);
        if (stack.length === limits.depth)
          throw new limits.error(`${what} is nested deeper than ${limits.depth} levels, at ${pathOf(stack)}`);
        stack.push(parent);
        text += parent.names ? "{" : "[";
      }
    }
    while (parent && ++parent.at === parent.length) {
      text += parent.names ? "}" : "]";
      stack.pop();
      parent = stack.at(-1);
    }
    if (!parent)
      return text;
    name = parent.names ? parent.names[parent.at] : parent.at;
    given = parent.source[name];
  }
}
function writeJson(value, what, use) {
  const stack = [];
  try {
    const text = use.isCode ? void 0 : ordinaryText(value);
    return text && text.length <= (use.limits ?? LIMITS).values ? text : write3(value, what, use, stack);
  } catch (error) {
    if (error instanceof WeirError)
      throw error;
    const start = `${what} cannot be written as JSON: ${pathOf(stack) || "it"}`;
    if (error instanceof Unfit)
      throw new ValidationError(`${start} is ${error.reason}`);
    throw new ValidationError(`${start} threw an error when it was read`, { cause: error });
  }
}

// core/json.js
var STORED = { evaluated: false, omits: true };
var CODE = { evaluated: true, omits: false, isCode: true };
var MAX_PATHS_SIZE = 16 << 20;
function stringify(value, what, limits) {
  return writeJson(value, what, limits ? { ...STORED, limits } : STORED);
}
function wellFormed(text) {
  if (!/[\ud800-\udfff]/.test(text))
    return text;
  return text.replace(/\p{Cs}/gu, (unit) => JSON.stringify(unit).slice(1, -1));
}
function jsonText(value, what, limits) {
  return typeof value === "string" ? wellFormed(value) : writeJson(value, what, limits ? { ...CODE, limits } : CODE);
}

// commands/documents.js
function indexStateOf(reply) {
  const { path, automatic, state, entries: entries2, bytes: bytes2 } = recordOf(reply);
  return {
    path: path === null ? null : `${path}`,
    automatic: Number(automatic) === 1,
    state: `${state}`,
    entries: Number(entries2),
    bytes: Number(bytes2)
  };
}
function pushPath(parser, key, path) {
  parser.pushKey(key);
  parser.push(path);
}
function parseDocument(id, text) {
  try {
    return JSON.parse(text.toString().replace(/^\ufeff/, ""));
  } catch {
    throw new ValidationError(`the document ${JSON.stringify(id)} is not JSON`);
  }
}
function pushScan(parser, key, cursor, query) {
  parser.pushKey(key);
  parser.push(cursor, jsonText(query, "the query"));
}
function pushPaths(parser, keyword, paths) {
  parser.push(keyword, `${paths.length}`);
  for (const path of paths)
    parser.push(path);
}
var checkFind = optionCheck("crypto.hFind", { fields: true, exclude: true, count: true });
var checkAggregate = optionCheck("crypto.hAggregate", {
  count: true,
  fingerprints: true
});
var documents = {
  hFind: read2("CRYPTO.HFIND", (parser, key, cursor, query, options = {}) => {
    checkFind(options);
    const { fields, exclude, count } = options;
    pushScan(parser, key, cursor, query);
    if (fields)
      pushPaths(parser, "FIELDS", listOf(fields, "fields"));
    if (exclude)
      pushPaths(parser, "EXCLUDE", listOf(exclude, "exclude"));
    if (count !== void 0)
      parser.push("COUNT", numberText(count, "count"));
  }, ([cursor, flat]) => ({
    cursor: `${cursor}`,
    documents: pairsOf(flat).map(([id, text]) => ({
      id: `${id}`,
      document: parseDocument(`${id}`, text)
    }))
  })),
  hAggregate: read2("CRYPTO.HAGGREGATE", (parser, key, cursor, query, path, options = {}) => {
    pushScan(parser, key, cursor, query);
    checkAggregate(options);
    parser.push(path);
    if (options.count !== void 0)
      parser.push("COUNT", numberText(options.count, "count"));
    if (options.fingerprints)
      parser.push("FINGERPRINTS");
  }, ([cursor, count, numbers, sum, min, max, fingerprints = ""]) => ({
    cursor: `${cursor}`,
    count: Number(count),
    numbers: Number(numbers),
    sum: Number(sum),
    min: min === null ? null : Number(min),
    max: max === null ? null : Number(max),
    fingerprints: `${fingerprints}`.match(/.{13}/g)?.map((digits) => Number.parseInt(digits, 16)) ?? []
  })),
  hIndex: read2("CRYPTO.HINDEX", pushPath, flag),
  hUnindex: read2("CRYPTO.HUNINDEX", pushPath, flag),
  hIndexes: read2("CRYPTO.HINDEXES", oneKey, (reply) => reply.map(indexStateOf)),
  hExplain: read2("CRYPTO.HEXPLAIN", (parser, key, query) => {
    parser.pushKey(key);
    parser.push(jsonText(query, "the query"));
  }, (path) => path === null ? null : `${path}`),
  hPatch: write2("CRYPTO.HPATCH", (parser, key, id, patch) => {
    parser.pushKey(key);
    parser.push(id, (typeof patch === "string" ? jsonText : stringify)(patch, "the patch"));
  }, flag),
  hUpdate: write2("CRYPTO.HUPDATE", (parser, key, id, update) => {
    parser.pushKey(key);
    parser.push(id, jsonText(update, "the update"));
  }, flag)
};

// documents/checks.js
var DOCUMENT = { depth: 128, values: 4e6, error: LimitError };
var MAX_SIZE = 16 << 20;
var QUERY = { ...DOCUMENT, error: ValidationError };
function isId(id) {
  return typeof id === "string" && /^[^\p{Cc}\p{Cs}]{1,512}$/u.test(id);
}
function checkId(id) {
  if (!isId(id))
    throw new ValidationError("an id is a string of 1 to 512 characters, none of them a control character");
  return id;
}
function objectText(text, what) {
  if (!text.startsWith("{"))
    throw new ValidationError(`${what} must be an object`);
  return text;
}
function documentText(document, what) {
  const text = objectText(stringify(document, what, DOCUMENT), what);
  if (Buffer.byteLength(text) > MAX_SIZE)
    throw new LimitError(`${what} is more than 16 MiB`);
  return text;
}
function queryText(where) {
  return objectText(typeof where === "string" ? "" : jsonText(where, "the query", QUERY), "where");
}
function updateText(update) {
  return objectText(typeof update === "string" ? "" : jsonText(update, "the update", DOCUMENT), "an update");
}

// documents/paths.js
var isIndex = (name) => /^(0|[1-9]\d{0,8})$/.test(name ?? "");
function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
function reach(document, path) {
  const names = path.split(".");
  const reached = { values: [], isList: false };
  const walk2 = (value, at, countsGaps) => {
    const name = names[at];
    if (name === void 0) {
      reached.isList ||= Array.isArray(value);
      for (const each of Array.isArray(value) ? value : [value])
        reached.values.push(each);
    } else if (Array.isArray(value)) {
      const indexed = isIndex(name);
      if (!indexed)
        reached.isList = true;
      else if (Number(name) < value.length)
        walk2(value[Number(name)], at + 1, countsGaps);
      else if (countsGaps)
        reached.values.push(void 0);
      for (const item of value)
        if (isObject(item))
          walk2(item, at, countsGaps && !indexed);
    } else if (isObject(value) && Object.hasOwn(value, name))
      walk2(value[name], at + 1, countsGaps);
    else if (countsGaps)
      reached.values.push(void 0);
  };
  walk2(isObject(document) ? document : null, 0, true);
  return reached;
}
function beforeIndex(path) {
  return path.replace(/\.\d+(\..*)?$/s, "");
}
function overlap(left, right) {
  return `${left}.`.startsWith(`${right}.`) || `${right}.`.startsWith(`${left}.`);
}
function widened({ fields, exclude }, needed) {
  if (!needed.length)
    return { fields, exclude };
  const hasIndex = (path) => beforeIndex(path) !== path;
  const whole = [...needed, ...[...fields ?? [], ...exclude ?? []].filter(hasIndex)].map(beforeIndex);
  return {
    fields: fields && [.../* @__PURE__ */ new Set([...fields.map(beforeIndex), ...whole])],
    exclude: exclude?.filter((path) => !whole.some((other) => overlap(path, other)))
  };
}
function under(paths, name) {
  return paths.filter(([first]) => first === name).map((path) => path.slice(1));
}
function inItem(paths, item, index) {
  return [...under(paths, `${index}`), ...paths.filter(([first]) => isObject(item) || !isIndex(first))];
}
function cutItem(item, index, kept, dropped) {
  const rest = cut(item, kept && inItem(kept, item, index), inItem(dropped, item, index));
  const isForOthers = kept?.every(([first]) => isIndex(first) && first !== `${index}`);
  return isForOthers && !Object.keys(rest ?? {}).length ? void 0 : rest;
}
function cut(value, fields, dropped) {
  if (dropped.some((path) => !path.length))
    return void 0;
  const kept = fields?.some((path) => !path.length) ? void 0 : fields;
  if (!kept && !dropped.length)
    return value;
  if (Array.isArray(value))
    return value.map((item, index) => cutItem(item, index, kept, dropped)).filter((item) => item !== void 0);
  if (!isObject(value))
    return kept ? void 0 : value;
  const members = Object.entries(value).map(([name, member]) => {
    const below = kept && under(kept, name);
    return [name, below?.length === 0 ? void 0 : cut(member, below, under(dropped, name))];
  });
  return Object.fromEntries(members.filter(([, member]) => member !== void 0));
}
function project(document, { fields, exclude = [] }) {
  const split2 = (paths) => paths.map((path) => path.split("."));
  const rest = cut(document, fields && split2(fields), split2(exclude));
  return rest === void 0 ? {} : rest;
}

// documents/order.js
var TYPES = ["undefined", "number", "string", "object", "boolean"];
var LEAST_BUFFER = 256;
function compare(left, right) {
  const rank = (value) => TYPES.indexOf(typeof (value ?? void 0));
  if (rank(left) !== rank(right) || typeof (left ?? {}) === "object")
    return rank(left) - rank(right);
  return left < right ? -1 : Number(left !== right);
}
function keyAt(document, path, sign) {
  const { values } = reach(document, path);
  return values.reduce((first, value) => sign * compare(value, first) < 0 ? value : first, values[0]);
}
async function* firstInOrder(pages, sort, wanted) {
  const signs = Object.values(sort).map((direction) => direction === "desc" ? -1 : 1);
  const order = (left, right) => signs.reduce((result2, sign, i) => result2 || sign * compare(left.keys[i], right.keys[i]), 0) || compare(left.found.id, right.found.id);
  const best = () => [...held.values()].sort(order).slice(0, wanted);
  let held = /* @__PURE__ */ new Map();
  for await (const page of pages) {
    for (const found of page)
      held.set(found.id, {
        found,
        keys: Object.keys(sort).map((path, i) => keyAt(found.document, path, signs[i]))
      });
    if (held.size > Math.max(2 * wanted, LEAST_BUFFER))
      held = new Map(best().map((ranked) => [ranked.found.id, ranked]));
  }
  const sorted = best().map(({ found }) => found);
  for (let from = 0; from < sorted.length; from += LEAST_BUFFER)
    yield sorted.slice(from, from + LEAST_BUFFER);
}
async function* withoutRepeats(pages) {
  const seen = /* @__PURE__ */ new Set();
  for await (const page of pages)
    yield page.filter(({ id }) => !seen.has(id) && seen.add(id));
}
async function* sliced(pages, from, to) {
  if (from >= to)
    return;
  let passed = 0;
  for await (const page of pages) {
    yield page.slice(Math.max(from - passed, 0), to - passed);
    passed += page.length;
    if (passed >= to)
      return;
  }
}

// documents/collection.js
var checkJoin = optionCheck("a join", { from: true, on: true });
function checkPath(path) {
  return typeof path === "string" ? path : refuse("a path", "a string", path);
}
async function lookUp(page, { from, on }) {
  const references = page.map(({ document }) => reach(document, on));
  const idOf2 = (value) => typeof value === "number" ? `${value}` : value;
  const ids2 = [
    ...new Set(references.flatMap(({ values }) => values).map(idOf2).filter(isId))
  ];
  const others = await from.getMany(ids2);
  const byId = new Map(ids2.map((id, index) => [id, others[index]]));
  const resolve = (value) => byId.get(idOf2(value)) ?? null;
  return references.map(({ values, isList }) => isList || values.length > 1 ? values.map(resolve) : resolve(values[0]));
}
var Collection = class {
  key;
  #store;
  constructor(store) {
    this.#store = store;
    this.key = store.key;
  }
  async set(id, document) {
    await this.setMany([[id, document]]);
  }
  /** Stores all the documents, or none. */
  async setMany(entries2) {
    const pairs = [...entries2].map(([id, document]) => [checkId(id), documentText(document, "a document")]);
    if (pairs.length)
      await this.#store.set(pairs);
  }
  async get(id) {
    return this.#store.hot?.peek(id) ?? (await this.getMany([id]))[0] ?? null;
  }
  async getMany(ids2) {
    if (!ids2.length)
      return [];
    const checked = listOf(ids2, "the ids").map(checkId);
    if (this.#store.hot)
      return this.#store.hot.get(checked);
    const texts2 = await this.#store.get(checked);
    return texts2.map((text, index) => text && parseDocument(checked[index], text));
  }
  /** Applies a JSON Merge Patch, atomically. Nothing in it acts as an operator. It gives false if there is no such document. */
  async update(id, patch) {
    return this.#store.patch(checkId(id), documentText(patch, "a patch"));
  }
  /** Applies MongoDB's update operators, all or none. It gives false if there is no such document. */
  async modify(id, update) {
    return this.#store.update(checkId(id), updateText(update));
  }
  async delete(id) {
    return this.#store.delete(checkId(id));
  }
  async drop() {
    await this.#store.drop();
  }
  /** Makes queries that test the path for equality fast. Resolves once the index is ready. */
  async createIndex(path) {
    await this.#store.createIndex(checkPath(path));
  }
  /** Drops an index, and gives false if there was none. */
  async dropIndex(path) {
    return this.#store.dropIndex(checkPath(path));
  }
  async listIndexes() {
    return this.#store.listIndexes();
  }
  /** Says which index a query would use now. */
  async explain(where) {
    return this.#store.explain(queryText(where));
  }
  async *#rows(query, { fields, exclude, sort = {}, offset = 0, limit = Infinity, join: join2 = {} }) {
    const joins = Object.entries(join2);
    const needed = [...Object.keys(sort), ...joins.map(([, { on }]) => on)];
    const pages = this.#store.find(query, widened({ fields, exclude }, needed));
    const ordered = Object.keys(sort).length ? firstInOrder(pages, sort, offset + limit) : this.#store.repeats ? withoutRepeats(pages) : pages;
    for await (const page of sliced(ordered, offset, offset + limit)) {
      const others = await Promise.all(joins.map(([, each]) => lookUp(page, each)));
      for (let [index, { id, document }] of page.entries()) {
        if (needed.length)
          document = project(document, { fields, exclude });
        yield { id, document, joined: Object.fromEntries(joins.map(([name], at) => [name, others[at]?.[index]])) };
      }
    }
  }
  /** Scans the collection as the results are read. Without `sort` they come in no order. */
  find(query = {}) {
    const { where = {}, fields, exclude, sort = {}, offset, limit, join: join2, ...rest } = query;
    for (const [name, record] of Object.entries({ "the options of find": query, sort, join: join2 }))
      membersOf(record, name);
    for (const [name, paths] of Object.entries({ fields, exclude }))
      if (paths)
        listOf(paths, name);
    const [stray] = Object.keys(rest);
    if (stray !== void 0)
      throw new ValidationError(`find has no option ${JSON.stringify(stray)}; conditions go in where`);
    for (const [name, count] of Object.entries({ offset, limit }))
      if (count !== void 0 && !(Number.isSafeInteger(count) && count >= 0))
        throw new ValidationError(`${name} must be a whole number, and not negative`);
    if (Object.values(sort).some((direction) => direction !== "asc" && direction !== "desc"))
      throw new ValidationError('a sort direction is "asc" or "desc"');
    for (const each of Object.values(join2 ?? {}))
      checkJoin(each);
    const text = queryText(where);
    const rows = () => this.#rows(text, { fields, exclude, sort, offset, limit, join: join2 });
    return {
      [Symbol.asyncIterator]: rows,
      async toArray() {
        const all = [];
        for await (const row of rows())
          all.push(row);
        return all;
      }
    };
  }
  /** Totals the numbers at the path, and leaves other values out. No document is counted twice. */
  async aggregate(path, where) {
    const totals = await this.#store.total(queryText(where ?? {}), path);
    return { ...totals, average: totals.numbers ? totals.sum / totals.numbers : null };
  }
  async count(where) {
    return where === void 0 ? this.#store.size() : (await this.aggregate("", where)).count;
  }
  async sum(path, where) {
    return (await this.aggregate(path, where)).sum;
  }
  async average(path, where) {
    return (await this.aggregate(path, where)).average;
  }
  async min(path, where) {
    return (await this.aggregate(path, where)).min;
  }
  async max(path, where) {
    return (await this.aggregate(path, where)).max;
  }
};

// documents/local/checked-storage.js
var ZERO = Buffer.of(0);
var EVERYTHING = [ZERO, Buffer.of(255)];
var PAGE = 256;
function broken(what) {
  throw new ValidationError(`the storage is at fault: ${what}`);
}
function bufferOf(bytes2) {
  if (Buffer.isBuffer(bytes2))
    return bytes2;
  if (!types.isUint8Array(bytes2))
    broken("it gave a key or value that is not a Uint8Array");
  return Buffer.from(bytes2.buffer, bytes2.byteOffset, bytes2.length);
}
function after(key) {
  return Buffer.concat([key, ZERO]);
}
function same(left, right) {
  return left && right ? Buffer.compare(left, right) === 0 : left === right;
}
var CheckedStorage = class {
  #storage;
  constructor(storage) {
    for (const name of ["get", "range", "write"])
      if (typeof storage?.[name] !== "function")
        throw new ValidationError(`a storage needs the method ${name}`);
    this.#storage = storage;
  }
  async get(keys) {
    const values = await this.#storage.get(keys);
    if (!Array.isArray(values) || values.length !== keys.length)
      broken("get must give an item for each key");
    return Array.from(values, (value) => value === void 0 || value === null ? void 0 : bufferOf(value));
  }
  async range([start, end2], limit) {
    const entries2 = await this.#storage.range(start, end2, limit);
    if (!Array.isArray(entries2))
      broken("range must give an array");
    const pairs = entries2.map((entry) => [bufferOf(entry?.[0]), bufferOf(entry[1])]);
    const isInPlace = ([key], i) => key.compare(end2) < 0 && (i ? key.compare(pairs[i - 1][0]) > 0 : key.compare(start) >= 0);
    if (!pairs.every(isInPlace))
      broken("range must give the keys from start to before end, in the order of their bytes");
    return pairs;
  }
  /** Yields a range in pages, none of them empty. Each is read when it is asked for, so no transaction stays open. */
  async *pages([start, end2], limit) {
    for (let from = start; ; ) {
      const page = await this.range([from, end2], limit);
      if (!page.length)
        return;
      from = after(page.at(-1)[0]);
      yield page;
    }
  }
  async write(expected, changes) {
    const isDone = await this.#storage.write(expected, changes);
    return typeof isDone === "boolean" ? isDone : broken("write must give true or false");
  }
  async count(range) {
    let count = 0;
    if (this.#storage.count)
      count = await this.#storage.count(...range);
    else
      for await (const page of this.pages(range, PAGE))
        count += page.length;
    return Number.isSafeInteger(count) ? count : broken("count must give a number");
  }
  changeCount() {
    const count = this.#storage.changeCount?.();
    return count === void 0 || typeof count === "number" ? count : broken("changeCount must give a number at once");
  }
  async flush() {
    await this.#storage.flush?.();
  }
  async compact() {
    await this.#storage.compact?.();
  }
  /** If the storage cannot say, its keys and values are added up. */
  async size() {
    if (typeof this.#storage.size === "function") {
      const { bytes: bytes3, reclaimable } = await this.#storage.size() ?? {};
      const isSound = [bytes3, reclaimable].every((count) => Number.isSafeInteger(count) && count >= 0);
      return isSound ? { bytes: bytes3, reclaimable } : broken("size must give bytes and reclaimable, as whole numbers");
    }
    let bytes2 = 0;
    for await (const page of this.pages(EVERYTHING, PAGE))
      for (const [key, value] of page)
        bytes2 += key.length + value.length;
    return { bytes: bytes2, reclaimable: 0 };
  }
  async close() {
    await this.#storage.close?.();
  }
};

// browser/node/timers.js
function setTimeout2(delay) {
  return new Promise((resume) => globalThis.setTimeout(resume, delay));
}
function setImmediate() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resume) => {
    port1.addEventListener("message", () => resume(port1.close()));
    port1.start();
    port2.postMessage(null);
  });
}

// browser/storage/files.js
function hasFileSystem() {
  return "locks" in navigator && "storage" in navigator && "getDirectory" in navigator.storage;
}
var Files = class _Files {
  folder;
  constructor(folder) {
    this.folder = folder;
  }
  /** Runs work while nobody else, in any tab or worker, uses the folder. */
  static hold(path, work) {
    return navigator.locks.request(`weir:${path.join("/")}`, async () => {
      let folder = await navigator.storage.getDirectory();
      for (const name of path)
        folder = await folder.getDirectoryHandle(name, { create: true });
      return work(new _Files(folder));
    });
  }
  /** What it gives can be read until the file is replaced or removed. */
  async read(name) {
    try {
      return await (await this.folder.getFileHandle(name, { create: false })).getFile();
    } catch (error) {
      if (error.name === "NotFoundError")
        return void 0;
      throw error;
    }
  }
  /** The browser writes a copy, which takes the file's place only once it is whole. A new file is empty until then. */
  async replace(name, chunks) {
    const out = await (await this.folder.getFileHandle(name, { create: true })).createWritable();
    try {
      for await (const chunk of chunks)
        await out.write(chunk);
      await out.close();
    } catch (error) {
      await out.abort().catch(() => {
      });
      throw error;
    }
  }
  remove(name) {
    return this.folder.removeEntry(name);
  }
  names() {
    return Array.fromAsync(this.folder.keys());
  }
};

// browser/storage/layers.js
var PAGE_BYTES = 1 << 20;
function isLive({ run: run2, position }) {
  return run2.lengthAt(position) !== void 0;
}
function find(runs, key) {
  for (const run2 of runs) {
    const position = run2.seek(key);
    if (run2.keys[position] === key)
      return { key, run: run2, position };
  }
  return void 0;
}
function* walk(runs, start, end2) {
  const cursors = runs.map((run2) => ({ run: run2, position: run2.seek(start) }));
  for (; ; ) {
    let least;
    for (const { run: run2, position } of cursors) {
      const key = run2.keys[position];
      if (key !== void 0 && (!least || key < least.key))
        least = { key, run: run2, position };
    }
    if (!least || end2 !== void 0 && least.key >= end2)
      return;
    yield least;
    for (const cursor of cursors)
      if (cursor.run.keys[cursor.position] === least.key)
        cursor.position++;
  }
}
function takePage(places, limit = Number.POSITIVE_INFINITY) {
  const page = [];
  for (let size = 0; size < PAGE_BYTES && page.length < limit; ) {
    const { done, value } = places.next();
    if (done)
      break;
    page.push(value);
    size += value.run.roomAt(value.position);
  }
  return page;
}
async function itemsAt(places) {
  const values = /* @__PURE__ */ new Map();
  for (const [run2, some] of Map.groupBy(places.filter(isLive), ({ run: run3 }) => run3))
    values.set(run2, await run2.valuesAt(some.map(({ position }) => position)));
  return places.map(({ key, run: run2, position }) => [key, values.get(run2)?.get(position)]);
}
async function valuesOf(runs, keys) {
  return new Map(await itemsAt([...new Set(keys)].flatMap((key) => find(runs, key) ?? [])));
}
async function* pagesOf(places) {
  for (let page = takePage(places); page.length; page = takePage(places))
    yield await itemsAt(page);
}

// browser/storage/run.js
var VERSION = 1;
var ENTRY_SIZE = 6;
var FOOTER_SIZE = 6;
var DELETED = 4294967295;
var SMALL_RUN = 1 << 20;
var NEAR = 128 << 10;
var SHORT_READ = 4096;
var KEPT_READS = 64;
var Damage = class extends Error {
};
async function bytesOf(file, start, end2) {
  return Buffer.from(await file.slice(start, end2).arrayBuffer());
}
async function* encodeRun(pages) {
  const table2 = [];
  let size = 1;
  yield Uint8Array.of(VERSION);
  for await (const page of pages) {
    const entries2 = Buffer.alloc(page.reduce((sum, [key]) => sum + ENTRY_SIZE + key.length, 0));
    let at = 0;
    for (const [key, value] of page) {
      at = entries2.writeUInt32LE(value?.length ?? DELETED, entries2.writeUInt16LE(key.length, at));
      at += entries2.write(key, at, "latin1");
    }
    const values = Buffer.concat(page.flatMap(([, value]) => value ? [value] : []));
    table2.push(entries2);
    size += values.length;
    yield values;
  }
  const footer = Buffer.alloc(FOOTER_SIZE);
  footer.writeUIntLE(size, 0, FOOTER_SIZE);
  yield Buffer.concat([...table2, footer]);
}
var Run = class _Run {
  size;
  source;
  keys = [];
  #starts = [];
  #lengths = [];
  #shortReads = /* @__PURE__ */ new Map();
  constructor(size, source) {
    this.size = size;
    this.source = source;
  }
  static async open(file) {
    const isFile = !Buffer.isBuffer(file);
    const size = isFile ? file.size : file.length;
    const run2 = new _Run(size, isFile && size <= SMALL_RUN ? await bytesOf(file) : file);
    if (size < 1 + FOOTER_SIZE)
      throw new Damage("is cut short");
    const [version] = await run2.#read(0, 1);
    if (version !== VERSION)
      throw new Damage(`is in format ${version}, which needs a newer Weir, or is damaged`);
    const tableAt = (await run2.#read(size - FOOTER_SIZE, size)).readUIntLE(0, FOOTER_SIZE);
    if (tableAt > size - FOOTER_SIZE || !run2.#takeTable(await run2.#read(tableAt, size - FOOTER_SIZE), tableAt))
      throw new Damage("is damaged or cut short");
    return run2;
  }
  static async of(items) {
    return _Run.open(Buffer.concat(await Array.fromAsync(encodeRun([items]))));
  }
  /** Returns whether the keys are in order, and the values fill the room before the table. */
  #takeTable(table2, tableAt) {
    let [at, start] = [0, 1];
    while (at + ENTRY_SIZE <= table2.length) {
      const [keyAt2, length] = [at + ENTRY_SIZE, table2.readUInt32LE(at + 2)];
      at = keyAt2 + table2.readUInt16LE(at);
      const key = table2.toString("latin1", keyAt2, at);
      if (this.keys.length && key <= this.keys.at(-1))
        return false;
      this.keys.push(key);
      this.#starts.push(start);
      this.#lengths.push(length);
      if (length !== DELETED)
        start += length;
    }
    return at === table2.length && start === tableAt;
  }
  async #read(start, end2) {
    if (Buffer.isBuffer(this.source))
      return this.source.subarray(start, end2);
    const name = `${start} ${end2}`;
    const bytes2 = this.#shortReads.get(name) ?? bytesOf(this.source, start, end2);
    if (this.#shortReads.size >= KEPT_READS)
      this.#shortReads.clear();
    if (end2 - start <= SHORT_READ)
      this.#shortReads.set(name, bytes2);
    return bytes2;
  }
  /** Returns the position of the first key that is not less than this one. */
  seek(key) {
    let [low, high] = [0, this.keys.length];
    while (low < high) {
      const middle = low + high >> 1;
      if (this.keys[middle] < key)
        low = middle + 1;
      else
        high = middle;
    }
    return low;
  }
  /** Returns undefined for a value that was deleted. */
  lengthAt(position) {
    return this.#lengths[position] === DELETED ? void 0 : this.#lengths[position];
  }
  /** Returns the bytes that an entry takes in the file. */
  roomAt(position) {
    return ENTRY_SIZE + this.keys[position].length + (this.lengthAt(position) ?? 0);
  }
  /** Returns the values at these positions, none of which was deleted. */
  async valuesAt(positions) {
    const start = (position) => this.#starts[position];
    const end2 = (position) => start(position) + this.#lengths[position];
    const groups = [];
    for (const position of positions.toSorted((a, b) => a - b)) {
      const group = groups.at(-1);
      if (group && start(position) - end2(group.at(-1)) <= NEAR)
        group.push(position);
      else
        groups.push([position]);
    }
    const values = /* @__PURE__ */ new Map();
    for (const group of groups) {
      const first = start(group[0]);
      const bytes2 = await this.#read(first, end2(group.at(-1)));
      for (const position of group)
        values.set(position, bytes2.subarray(start(position) - first, end2(position) - first));
    }
    return values;
  }
};

// browser/node/crypto.js
import { gcm } from "@noble/ciphers/aes.js";
import { chacha20poly1305 } from "@noble/ciphers/chacha.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
var CIPHERS = { "aes-256-gcm": gcm, "chacha20-poly1305": chacha20poly1305 };
var TAG_SIZE = 16;
function bufferOf2(bytes2) {
  return Buffer.from(bytes2.buffer, bytes2.byteOffset, bytes2.length);
}
function randomBytes(size) {
  return bufferOf2(crypto.getRandomValues(new Uint8Array(size)));
}
function createSecretKey(key) {
  return Uint8Array.from(key);
}
function hkdfSync(_, key, salt, info, size) {
  return hkdf(sha256, key, salt, Buffer.from(info), size);
}
function hash(_, bytes2) {
  return bufferOf2(sha256(bytes2));
}
function createHmac(_, key) {
  return { update: (bytes2) => ({ digest: () => bufferOf2(hmac(sha256, key, bytes2)) }) };
}
var OneMessage = class {
  opens;
  cipher;
  key;
  nonce;
  #associated;
  #tag;
  constructor(opens, cipher, key, nonce2) {
    this.opens = opens;
    this.cipher = cipher;
    this.key = key;
    this.nonce = nonce2;
  }
  setAAD(bytes2) {
    this.#associated = bytes2;
    return this;
  }
  setAuthTag(tag) {
    this.#tag = tag;
    return this;
  }
  getAuthTag() {
    return this.#tag;
  }
  /** It throws for a message that is not authentic, where Node's throws only at `final`. */
  update(bytes2) {
    const cipher = CIPHERS[this.cipher](this.key, this.nonce, this.#associated);
    if (this.opens)
      return bufferOf2(cipher.decrypt(Buffer.concat([bytes2, this.getAuthTag()])));
    const sealed = bufferOf2(cipher.encrypt(bytes2));
    this.#tag = sealed.subarray(-TAG_SIZE);
    return sealed.subarray(0, -TAG_SIZE);
  }
  final() {
    return Buffer.alloc(0);
  }
};
function createCipheriv(cipher, key, nonce2) {
  return new OneMessage(false, cipher, key, nonce2);
}
function createDecipheriv(cipher, key, nonce2) {
  return new OneMessage(true, cipher, key, nonce2);
}

// browser/storage/snapshot.js
var _a;
var HEAD = "head";
var HEAD_BYTES = 64 << 10;
var LIST_KEY = "";
var FIRST_KEY = "\0";
var RUN_NAME = /^[0-9a-f]{16}\.run/;
function isQuotaError(error) {
  return error.name === "QuotaExceededError";
}
async function named(name, file) {
  if (!file)
    throw new Damage(`its file ${name} is missing`);
  try {
    return await Run.open(file);
  } catch (error) {
    throw error instanceof Damage ? new Damage(`its file ${name} ${error.message}`) : error;
  }
}
function listOf2(names) {
  return [LIST_KEY, Buffer.from(names.join())];
}
var Snapshot = class {
  files;
  headBytes;
  head;
  older;
  constructor(files, headBytes, head, older) {
    this.files = files;
    this.headBytes = headBytes;
    this.head = head;
    this.older = older;
  }
  /** Reads only the files that have changed since `last`. */
  static async take(files, last) {
    const bytes2 = Buffer.from(await (await files.read(HEAD))?.arrayBuffer() ?? new ArrayBuffer(0));
    if (!bytes2.length) {
      if ((await files.names()).some((name) => RUN_NAME.test(name)))
        throw new Damage("its file head is missing or empty");
      return new _a(files, bytes2, await Run.of([listOf2([])]), /* @__PURE__ */ new Map());
    }
    if (last?.headBytes.equals(bytes2))
      return new _a(files, bytes2, last.head, last.older);
    const head = await named(HEAD, bytes2);
    const list = (await valuesOf([head], [LIST_KEY])).get(LIST_KEY)?.toString();
    const names = list ? list.split(",") : [];
    if (list === void 0 || !names.every((name) => RUN_NAME.test(name)))
      throw new Damage("its file head is damaged");
    const older = /* @__PURE__ */ new Map();
    for (const name of names)
      older.set(name, last?.older.get(name) ?? await named(name, await files.read(name)));
    return new _a(files, bytes2, head, older);
  }
  /** The newest comes first. */
  get runs() {
    return [this.head, ...this.older.values()];
  }
  /** Makes all the changes, or throws and makes none. */
  async commit(changes) {
    const fresh = await Run.of([...changes].sort(([a], [b]) => a < b ? -1 : 1));
    let size = fresh.size + this.head.size;
    if (size <= HEAD_BYTES)
      return this.#replaceHead([fresh, this.head]);
    if (!this.headBytes.length)
      await this.#replaceHead([this.head]);
    let taken = 0;
    for (const run2 of this.older.values()) {
      if (run2.size > 2 * size)
        break;
      size += run2.size;
      taken++;
    }
    try {
      await this.#merge([fresh], taken);
    } catch (error) {
      if (!taken || !isQuotaError(error))
        throw error;
      await this.#merge([fresh], 0);
    }
  }
  /** Leaves one run, which holds nothing that was deleted or replaced. */
  async compact() {
    if (this.headBytes.length)
      await this.#merge([], this.older.size);
  }
  #replaceHead(runs) {
    return this.files.replace(HEAD, encodeRun(pagesOf(walk(runs, LIST_KEY))));
  }
  /** Moves some changes, the head's, and those of the newest `count` runs, into one new run. */
  async #merge(fresh, count) {
    const name = `${randomBytes(8).toString("hex")}.run`;
    const places = walk([...fresh, ...this.runs.slice(0, 1 + count)], FIRST_KEY);
    try {
      await this.files.replace(name, encodeRun(pagesOf(count < this.older.size ? places : places.filter(isLive))));
      await this.#replaceHead([await Run.of([listOf2([name, ...this.older.keys().drop(count)])])]);
    } finally {
      await this.#removeUnlisted().catch(() => {
      });
    }
  }
  /** This also clears up after a merge that failed, or whose tab was closed. */
  async #removeUnlisted() {
    const { older } = await _a.take(this.files, this);
    for (const name of await this.files.names())
      if (RUN_NAME.test(name) && !older.has(name))
        await this.files.remove(name);
  }
};
_a = Snapshot;

// browser/storage/folder.js
var LONGEST_TURN = 50;
function nameOf(key) {
  return Buffer.from(key).toString("latin1");
}
function itemsOf(changes) {
  return changes.map(([key, value]) => [nameOf(key), value]);
}
var FolderStorage = class {
  #path;
  #reads = [];
  #writes = [];
  #last;
  #isServing = false;
  constructor(folder) {
    this.#path = folder.split("/").filter((name) => name && name !== ".");
    if (!this.#path.length || this.#path.some((name) => name === ".." || name.includes("\\")))
      throw new ValidationError('in a browser, folder is a name or names with / between them, and has no ".." or \\');
    if (!hasFileSystem())
      throw new ValidationError("this page has no private file system; serve it over HTTPS, or from localhost");
  }
  #explained(error) {
    const folder = this.#path.join("/");
    if (error instanceof Damage)
      return new ValidationError(`cannot open the folder ${folder}: ${error.message}`);
    const message = isQuotaError(error) ? `cannot write to the folder ${folder}: the browser's quota for this site is full` : `cannot use the folder ${folder}: ${messageOf(error)}`;
    return new UnavailableError(message, { cause: error });
  }
  async #refresh(files) {
    this.#last = await Snapshot.take(files, this.#last);
    return this.#last;
  }
  #fail(calls, error) {
    this.#last = void 0;
    for (const { reject } of calls)
      reject(this.#explained(error));
  }
  #wait(queue, request) {
    const waiting = { ...Promise.withResolvers(), request };
    queue.push(waiting);
    if (!this.#isServing)
      void this.#serve();
    return waiting.promise;
  }
  get #isWanted() {
    return this.#reads.length > 0 || this.#writes.length > 0;
  }
  async #serve() {
    this.#isServing = true;
    while (this.#isWanted)
      await Files.hold(this.#path, (files) => this.#turn(files)).catch((error) => this.#fail([...this.#reads.splice(0), ...this.#writes.splice(0)], error));
    this.#isServing = false;
  }
  /** No other tab can write during a turn, so a snapshot stays the latest until this one writes. */
  async #turn(files) {
    const end2 = performance.now() + LONGEST_TURN;
    let snapshot;
    do {
      const now = snapshot ?? await this.#refresh(files);
      await this.#answer(this.#reads, (reads) => Promise.all(reads.map((read4) => read4(now))));
      snapshot = this.#writes.length ? void 0 : now;
      await this.#answer(this.#writes, (writes) => commitAll(now, writes));
      await setImmediate();
    } while (this.#isWanted && performance.now() < end2);
  }
  async #answer(queue, work) {
    const calls = queue.splice(0);
    try {
      const results = await work(calls.map(({ request }) => request));
      for (const [i, { resolve }] of calls.entries())
        resolve(results[i]);
    } catch (error) {
      this.#fail(calls, error);
    }
  }
  #read(read4) {
    return this.#wait(this.#reads, read4);
  }
  get(keys) {
    const names = keys.map(nameOf);
    return this.#read(async ({ runs }) => {
      const values = await valuesOf(runs, names);
      return names.map((name) => values.get(name));
    });
  }
  range(start, end2, limit) {
    return this.#read(async ({ runs }) => {
      const items = await itemsAt(takePage(walk(runs, nameOf(start), nameOf(end2)).filter(isLive), limit));
      return items.map(([key, value]) => [Buffer.from(key, "latin1"), value]);
    });
  }
  count(start, end2) {
    return this.#read(async ({ runs }) => walk(runs, nameOf(start), nameOf(end2)).reduce((count, place) => count + Number(isLive(place)), 0));
  }
  write(expected, changes) {
    return this.#wait(this.#writes, { expected: itemsOf(expected), changes: itemsOf(changes) });
  }
  size() {
    return this.#read(async ({ runs }) => {
      const bytes2 = runs.reduce((sum, { size }) => sum + size, 0);
      const live = walk(runs, "").filter(isLive);
      return { bytes: bytes2, reclaimable: live.reduce((rest, { run: run2, position }) => rest - run2.roomAt(position), bytes2) };
    });
  }
  compact() {
    return Files.hold(this.#path, async (files) => (await this.#refresh(files)).compact()).catch((error) => {
      throw this.#explained(error);
    });
  }
};
async function commitAll(snapshot, writes) {
  const stored = await valuesOf(snapshot.runs, writes.flatMap(({ expected }) => expected.map(([key]) => key)));
  const changed = /* @__PURE__ */ new Map();
  const outcomes = writes.map(({ expected, changes }) => {
    if (!expected.every(([key, value]) => same((changed.has(key) ? changed : stored).get(key), value)))
      return false;
    for (const [key, value] of changes)
      changed.set(key, value);
    return true;
  });
  if (changed.size)
    await snapshot.commit(changed);
  return outcomes;
}

// documents/local/hot-tier.js
var COST = { entry: 512, container: 64, member: 64, value: 32 };
var SLACK = 1 / 32;
function weigh(value) {
  if (typeof value === "string")
    return COST.value + 2 * value.length;
  if (typeof value !== "object" || !value)
    return COST.value;
  if (Array.isArray(value))
    return value.reduce((sum2, item) => sum2 + weigh(item), COST.container);
  let sum = COST.container;
  for (const [name, member] of Object.entries(value))
    sum += COST.member + weigh(name) + weigh(member);
  return sum;
}
function copyOf(value) {
  if (typeof value !== "object" || !value)
    return value;
  if (Array.isArray(value))
    return value.map(copyOf);
  const copy2 = { ...value };
  for (const name in copy2)
    if (typeof copy2[name] === "object" && Object.hasOwn(copy2, name))
      copy2[name] = copyOf(copy2[name]);
  return copy2;
}
var HotTier = class {
  #maxBytes;
  #collections = /* @__PURE__ */ new Map();
  #queue = /* @__PURE__ */ new Set();
  #bytes = 0;
  constructor(maxBytes) {
    this.#maxBytes = maxBytes;
  }
  get(key, id) {
    const hot = this.#collections.get(key)?.get(id);
    if (hot)
      hot.isUsed = true;
    return hot;
  }
  /** Keeps a document in place of any other with its id, unless it alone is over the bound. */
  set(entry) {
    const { key, id, stored, document, changeCount } = entry;
    const bytes2 = COST.entry + stored.length + weigh(id) + weigh(document);
    this.delete(key, id);
    if (bytes2 > this.#maxBytes)
      return;
    this.#makeRoom(bytes2);
    const hot = { key, id, stored: new Uint8Array(stored), document, bytes: bytes2, changeCount, isUsed: false };
    this.#collections.set(key, (this.#collections.get(key) ?? /* @__PURE__ */ new Map()).set(id, hot));
    this.#queue.add(hot);
    this.#bytes += bytes2;
  }
  #makeRoom(bytes2) {
    if (this.#bytes + bytes2 <= this.#maxBytes)
      return;
    for (const hot of this.#queue) {
      if (this.#bytes + bytes2 <= this.#maxBytes * (1 - SLACK))
        return;
      if (hot.isUsed) {
        hot.isUsed = false;
        this.#queue.delete(hot);
        this.#queue.add(hot);
      } else
        this.delete(hot.key, hot.id);
    }
  }
  delete(key, id) {
    const documents2 = this.#collections.get(key);
    const hot = documents2?.get(id);
    if (!documents2 || !hot)
      return;
    documents2.delete(id);
    this.#queue.delete(hot);
    this.#bytes -= hot.bytes;
  }
  clear() {
    this.#collections.clear();
    this.#queue.clear();
    this.#bytes = 0;
  }
};

// documents/local/layout.js
var FORMAT = { sealed: 1, plaintext: 2 };
var ROOT_KEY = Buffer.from("v");
var NOTHING2 = Buffer.alloc(0);
var HEAD2 = "c";
var SPACE = Buffer.from("s");
var PAST = Buffer.of(255);
var HEADS = [Buffer.from(HEAD2), Buffer.concat([Buffer.from(HEAD2), PAST])];
function headKey(collection) {
  return Buffer.from(HEAD2 + collection);
}
function collectionOf(key) {
  return key.toString("utf8", HEAD2.length);
}
function newSpace() {
  return randomBytes(8).toString("hex");
}
var KeySpan = class _KeySpan {
  #prefix;
  constructor(prefix) {
    this.#prefix = prefix;
  }
  static of(space, hash2 = NOTHING2) {
    return new _KeySpan(Buffer.concat([SPACE, Buffer.from(space, "hex"), hash2]));
  }
  keyOf(id) {
    return Buffer.concat([this.#prefix, typeof id === "string" ? Buffer.from(id) : id]);
  }
  idOf(key) {
    return key.subarray(this.#prefix.length);
  }
  /** Returns the range from that id on. */
  range(first = NOTHING2) {
    return [this.keyOf(first), this.keyOf(PAST)];
  }
};
function wholeSpace(space) {
  return [KeySpan.of(space).keyOf(NOTHING2), KeySpan.of(space).keyOf(Buffer.alloc(64, 255))];
}

// documents/totals.js
var NO_TOTALS = { count: 0, numbers: 0, sum: 0, min: null, max: null };
function add(left, right) {
  const pick = (choose2, a, b) => a === null || b === null ? a ?? b : choose2(a, b);
  return {
    count: left.count + right.count,
    numbers: left.numbers + right.numbers,
    sum: left.sum + right.sum,
    min: pick(Math.min, left.min, right.min),
    max: pick(Math.max, left.max, right.max)
  };
}
function totalsOf(document, path) {
  return reach(document, path).values.filter((value) => typeof value === "number").reduce((totals, value) => add(totals, { count: 0, numbers: 1, sum: value, min: value, max: value }), {
    ...NO_TOTALS,
    count: 1
  });
}

// documents/local/contents.js
var PAGE_BYTES2 = 1 << 20;
var FIRST_FETCH = 16;
var Contents = class {
  vault;
  key;
  constructor(vault, key) {
    this.vault = vault;
    this.key = key;
  }
  view() {
    return this.vault.view(this.key);
  }
  seal([id, text]) {
    return this.vault.keyring.seal(text, { key: this.key, field: id });
  }
  open([id, envelope]) {
    const what = () => `document ${JSON.stringify(`${id}`)} of ${JSON.stringify(this.key)}`;
    return [id, this.vault.open(envelope, { key: this.key, field: id }, what)];
  }
  tryOpen(sealed) {
    try {
      return this.open(sealed);
    } catch (error) {
      if (error instanceof DecryptionError)
        return void 0;
      throw error;
    }
  }
  /**
   * Opens a document for an index, or gives a blank. A blank is no JSON, so it is a candidate for every query, which then
   * fails as a scan would.
   */
  openOrBlank(sealed) {
    return this.tryOpen(sealed) ?? [sealed[0], NOTHING2];
  }
  get(head, ids2) {
    const span2 = KeySpan.of(head.space);
    return this.vault.storage.get(ids2.map((id) => span2.keyOf(id)));
  }
  /** Yields documents in the order of their ids, from `first` on. */
  async *walk(head, first) {
    const span2 = KeySpan.of(head.space);
    for await (const page of this.vault.storage.pages(span2.range(first), PAGE)) {
      yield page.map(([key, envelope]) => [span2.idOf(key), envelope]);
      await this.vault.pause();
    }
  }
  /** Yields those that exist, about a megabyte at a time. */
  async *fetch(head, ids2) {
    for (let at = 0, count = FIRST_FETCH; at < ids2.length; ) {
      if (at)
        await this.vault.pause();
      const some = ids2.slice(at, at + count);
      const envelopes = await this.get(head, some);
      const size = envelopes.reduce((sum, envelope) => sum + (envelope?.length ?? 0), 1);
      at += count;
      count = Math.min(Math.ceil(count * PAGE_BYTES2 / size), 4 * count, PAGE);
      yield some.flatMap((id, i) => envelopes[i] ? [[id, envelopes[i]]] : []);
    }
  }
};

// browser/node/zlib.js
import { inflateSync } from "fflate";

// engine/embedded-binaries.js
import { DEFLATED } from "../engine/embedded-wasm.js";
function wasm(name) {
  return inflateSync(Buffer.from(DEFLATED[name], "base64"));
}
function addon() {
  return void 0;
}

// engine/wasm/budget.js
var SLOWNESS = 4;
var BUDGET_MICROSECONDS = 8e4 * SLOWNESS;
var end;
function timeLeft() {
  const { user, system } = process.threadCpuUsage();
  end ??= user + system + BUDGET_MICROSECONDS;
  return end - user - system;
}
function resetBudget() {
  end = void 0;
}
function outOfTime() {
  return timeLeft() < 0;
}
function atEstimatedCost(work, estimate) {
  const before = timeLeft();
  const result2 = work();
  const excess = before - timeLeft() - estimate(result2) * SLOWNESS;
  end = end + Math.max(0, excess);
  return result2;
}

// engine/wasm/memory.js
var memory = { bytes: Buffer.alloc(0) };
function span(start, length) {
  return memory.bytes.subarray(start, start + length);
}

// engine/wasm/texts.js
var NO_TEXT = -1;
var SLOT_SIZE = 32;
var SLOT_HEADER = 8;
var SHORT = 16;
var scratch = Buffer.allocUnsafeSlow(256 << 10);
var used = 0;
var texts = [];
var result;
function textOf(bytes2) {
  return { bytes: bytes2, start: 0, length: bytes2.length };
}
function viewOf({ bytes: bytes2, start, length }) {
  return bytes2.subarray(start, start + length);
}
function stringOf({ bytes: bytes2, start, length }, encoding) {
  return bytes2.toString(encoding, start, start + length);
}
function resetTexts(args) {
  texts = args.slice();
  used = 0;
  result = void 0;
}
function returnedText() {
  if (!result)
    throw new Error("the guest returned nothing");
  return result;
}
function textAt(handle) {
  const text = texts[handle];
  if (!text)
    throw new Error("bad handle");
  return text;
}
function addText(text) {
  return texts.push(text) - 1;
}
function allocate(length) {
  if (length > scratch.length - used)
    return textOf(Buffer.allocUnsafe(length));
  used += length;
  return { bytes: scratch, start: used - length, length };
}
function copy(from, start, length, to, at) {
  if (length > SHORT)
    from.copy(to, at, start, start + length);
  else
    for (let i = 0; i < length; i++)
      to[at + i] = from[start + i];
}
function read3({ bytes: bytes2, start, length }, out, capacity) {
  copy(bytes2, start, Math.min(length, capacity), memory.bytes, out);
  return Math.min(length, 2 ** 31 - 1);
}
var textImports = {
  text_length: (handle) => BigInt(textAt(handle).length),
  text_read: (handle, out, capacity) => read3(textAt(handle), out, capacity),
  text_read_heads(first, out, count) {
    for (let i = 0, slot = out; i < count; i++, slot += SLOT_SIZE)
      memory.bytes.writeInt32LE(read3(textAt(first + i), slot + SLOT_HEADER, SLOT_SIZE - SLOT_HEADER), slot + 4);
  },
  text_new(start, length) {
    const text = allocate(length);
    copy(memory.bytes, start, length, text.bytes, text.start);
    return addText(text);
  },
  text_slice(handle, from, count) {
    const text = textAt(handle);
    const [offset, length] = [Number(from), Number(count)];
    if (offset < 0 || length < 0 || offset + length > text.length)
      throw new Error("slice out of bounds");
    return addText({ bytes: text.bytes, start: text.start + offset, length });
  },
  text_splice(base, offset, patch) {
    const [under2, over] = [viewOf(textAt(base)), viewOf(textAt(patch))];
    const spliced = Buffer.concat([under2], Math.max(under2.length, Number(offset) + over.length));
    spliced.set(over, Number(offset));
    return addText(textOf(spliced));
  },
  text_equal: (left, right) => viewOf(textAt(left)).equals(viewOf(textAt(right))),
  text_return(handle) {
    result = textAt(handle);
  },
  // Nothing is wiped, as the garbage collector makes copies that no program can reach.
  text_conceal() {
  },
  // A mark is an empty text at the end of what has been used.
  text_mark: () => addText(allocate(0)),
  text_release(mark) {
    used = textAt(mark).start;
    texts.length = mark + 1;
  },
  memory_require(size) {
    if (size < 0)
      throw new Error("out of memory");
  }
};

// engine/wasm/cache.js
var MAX_BYTES = 52 << 20;
var ENTRY_OVERHEAD = 256;
var entries = /* @__PURE__ */ new Map();
var bytes = 0;
function clearCache() {
  entries.clear();
  bytes = 0;
}
function nameOf2(kind, key) {
  return `${kind} ${stringOf(textAt(key), "latin1")}`;
}
var cacheImports = {
  cache_get(kind, key) {
    const value = entries.get(nameOf2(kind, key));
    return value ? addText(textOf(value)) : NO_TEXT;
  },
  cache_put(kind, key, value) {
    const size = ENTRY_OVERHEAD + textAt(key).length + textAt(value).length;
    if (size > MAX_BYTES / 2)
      return;
    if (bytes + size > MAX_BYTES)
      clearCache();
    entries.set(nameOf2(kind, key), Buffer.from(viewOf(textAt(value))));
    bytes += size;
  },
  cache_report() {
  }
};

// browser/node/fs.js
function noFiles() {
  throw new Error("a browser has no such files");
}

// browser/node/threads.js
function nothing() {
}

// browser/default-cipher.js
var DEFAULT_CIPHER = "chacha20-poly1305";

// core/text.js
function encodingOf(bytes2) {
  const [first, second] = bytes2;
  if (first === 255 && second === 254 || first && second === 0)
    return "utf-16le";
  return first === 254 && second === 255 || first === 0 && second ? "utf-16be" : "utf-8";
}
function decodeText(bytes2, name, { lenient = false, keepLineEndings = false } = {}) {
  try {
    const text = new TextDecoder(encodingOf(bytes2), { fatal: !lenient }).decode(bytes2);
    return keepLineEndings ? text : text.replace(/\r\n?/g, "\n");
  } catch {
    throw new ValidationError(`${name} is neither UTF-8 nor UTF-16; save it as UTF-8`);
  }
}

// secrets/key-file.js
var KEY_SIZE = 32;
function decodeKey(word2) {
  if (/^[0-9a-f]{64}$/i.test(word2))
    return Buffer.from(word2, "hex");
  return /^[\w+/-]{42}[AEIMQUYcgkosw048]=?$/.test(word2) ? Buffer.from(word2, "base64") : void 0;
}
function isRawKey(bytes2) {
  const text = bytes2.toString("latin1");
  return bytes2.length === KEY_SIZE && (/[^\t-\r -~]/.test(text) || !/^#|[\r\n]|^[0-9a-f]+$/i.test(text));
}
function parseKeys(contents) {
  const bytes2 = Buffer.from(contents);
  if (isRawKey(bytes2))
    return [bytes2];
  const text = decodeText(bytes2, "the key file", { lenient: true });
  if (text.trimStart().startsWith("{")) {
    const key = decodeKey(/"hexkey"\s*:\s*"([^"]*)"/i.exec(text)?.[1]?.trim() ?? "");
    if (!key)
      throw new ValidationError('the key file is JSON with no "hexkey" of 64 hex digits');
    return [key];
  }
  const keys = text.split("\n").flatMap((line, index) => {
    const word2 = line.replace(/#.*/s, "").trim();
    const key = decodeKey(word2);
    if (word2 && !key)
      throw new ValidationError(`line ${index + 1} is not a key of 64 hex digits or 44 base64 characters`);
    return key ? [key] : [];
  });
  if (!keys.length)
    throw new ValidationError("the key file holds no key");
  return keys;
}

// secrets/envelope.js
var MAGIC = 128855;
var CHACHA = 1;
var BOUND = 2;
var FIELD = 16;
var AT = { flags: 3, keyId: 4, salt: 8, counter: 24, body: 32 };
var TAG_SIZE2 = 16;
var SMALLEST_ENVELOPE = AT.body + TAG_SIZE2;
var CLIENT_MARK = 128;
var SUBKEY_BYTES = 2 ** 36;
var MESSAGE_COST = 256;
var KEPT_SUBKEYS = 256;
function derive(key, salt, info) {
  return Buffer.from(hkdfSync("sha256", key, salt, info, KEY_SIZE));
}
function keyIdOf(key) {
  return derive(createSecretKey(key), Buffer.alloc(0), "weir key id").toString("hex", 0, 4);
}
function isEnvelope(bytes2) {
  return bytes2.length >= SMALLEST_ENVELOPE && bytes2.readUIntBE(0, 3) === MAGIC;
}
function sealingKeyIdOf(bytes2) {
  return isEnvelope(bytes2) ? bytes2.toString("hex", AT.keyId, AT.salt) : void 0;
}
function namesOf2(flags, { key = "", field }) {
  return !(flags & BOUND) ? [] : field === void 0 ? [key] : [key, field];
}
function cipherOf(envelope) {
  return envelope.readUInt8(AT.flags) & CHACHA ? "chacha20-poly1305" : "aes-256-gcm";
}
function associatedData(envelope, names) {
  const data = Buffer.allocUnsafe(names.reduce((size, name) => size + 8 + Buffer.byteLength(name), AT.body));
  let at = envelope.copy(data, 0, 0, AT.body);
  for (const name of names) {
    if (typeof name !== "string")
      data.set(name, at + 8);
    const length = typeof name === "string" ? data.write(name, at + 8) : name.length;
    at = data.writeUInt32BE(length, data.writeUInt32BE(0, at)) + length;
  }
  return data;
}
var nonce = Buffer.alloc(12);
function nonceOf(envelope) {
  for (let i = 0; i < 8; i++)
    nonce[4 + i] = envelope[AT.counter + i];
  return nonce;
}
var Keyring = class {
  #keys = /* @__PURE__ */ new Map();
  #subkeys = /* @__PURE__ */ new Map();
  #cipher;
  #header = Buffer.alloc(AT.body);
  #counter = 0;
  #sealedBytes = Number.POSITIVE_INFINITY;
  /** With `asModule`, its envelopes lack the mark that says a client sealed them. */
  constructor(keys, cipher = DEFAULT_CIPHER, { asModule = false } = {}) {
    if (!keys.length || keys.some((key) => key.length !== KEY_SIZE))
      throw new ValidationError("a keyring needs at least one key, and each has 32 bytes");
    for (const key of keys)
      this.#keys.set(keyIdOf(key), createSecretKey(key));
    this.#cipher = cipher;
    this.#header[AT.counter] = asModule ? 0 : CLIENT_MARK;
    this.#header.write(this.ids[0], AT.keyId, "hex");
  }
  get ids() {
    return [...this.#keys.keys()];
  }
  /** Returns whether the first key sealed it. */
  isCurrent(envelope) {
    return isEnvelope(envelope) && !envelope.compare(this.#header, AT.keyId, AT.salt, AT.keyId, AT.salt);
  }
  #subkey(header) {
    const cipher = cipherOf(header);
    const name = cipher[0] + header.toString("latin1", AT.keyId, AT.counter);
    let subkey = this.#subkeys.get(name);
    if (!subkey) {
      const id = header.toString("hex", AT.keyId, AT.salt);
      const key = this.#keys.get(id);
      if (!key)
        throw new DecryptionError(`key ${id} is not in the keyring, or the value is damaged`);
      subkey = createSecretKey(derive(key, header.subarray(AT.salt, AT.counter), `weir 1 ${cipher}`));
      if (this.#subkeys.size >= KEPT_SUBKEYS)
        this.#subkeys.clear();
      this.#subkeys.set(name, subkey);
    }
    return subkey;
  }
  seal(plaintext, place = {}) {
    const flags = (this.#cipher === "aes-256-gcm" ? 0 : CHACHA) | (place.key === void 0 ? 0 : BOUND) | (place.field === void 0 ? 0 : FIELD);
    const plain = typeof plaintext === "string" ? Buffer.from(plaintext) : plaintext;
    return this.sealAs(MAGIC << 8 | flags, plain, namesOf2(flags, place));
  }
  /** Seals for any purpose. `prefix` is the envelope's first four bytes, as a big-endian number. */
  sealAs(prefix, plain, names) {
    const header = this.#header;
    if (this.#sealedBytes + plain.length > SUBKEY_BYTES) {
      randomBytes(AT.counter - AT.salt).copy(header, AT.salt);
      this.#counter = this.#sealedBytes = 0;
    }
    this.#sealedBytes += plain.length + MESSAGE_COST;
    header.writeUIntBE(this.#counter++, AT.counter + 2, 6);
    header.writeInt32BE(prefix);
    const cipher = createCipheriv(cipherOf(header), this.#subkey(header), nonceOf(header), {
      authTagLength: TAG_SIZE2
    });
    cipher.setAAD(associatedData(header, names));
    return Buffer.concat([header, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  }
  open(envelope, place = {}) {
    if (!isEnvelope(envelope))
      throw new DecryptionError("the value is not encrypted, or is damaged");
    const flags = envelope.readUInt8(AT.flags);
    const plain = this.openAs(envelope, namesOf2(flags, place));
    if (plain && (flags & ~(CHACHA | BOUND)) === (place.field === void 0 ? 0 : FIELD))
      return plain;
    throw new DecryptionError("the value is damaged, or was sealed under another name");
  }
  /** Opens an envelope of any purpose. It returns undefined for one that is not authentic, and throws for want of its key. */
  openAs(envelope, names) {
    const decipher = createDecipheriv(cipherOf(envelope), this.#subkey(envelope), nonceOf(envelope), {
      authTagLength: TAG_SIZE2
    });
    try {
      decipher.setAAD(associatedData(envelope, names)).setAuthTag(envelope.subarray(-TAG_SIZE2));
      const plain = decipher.update(envelope.subarray(AT.body, -TAG_SIZE2));
      decipher.final();
      return plain;
    } catch {
      return void 0;
    }
  }
};

// engine/wasm/keys.js
var NOT_AUTHENTIC = -1;
var NO_SUCH_KEY = -2;
var MAX_FILE_SIZE = 64 << 10;
var MAX_KEYS = 64;
var INHERITED = "redis-weir keys";
var keyring;
var ids = [];
function useKeys(keys) {
  keyring = keys && new Keyring(keys, "aes-256-gcm", { asModule: true });
  ids = keyring?.ids ?? [];
  nothing(INHERITED, keys?.map((key) => Uint8Array.from(key)));
}
useKeys(nothing(INHERITED));
function readKeys(path) {
  const status = noFiles(path);
  if (!status.isFile())
    throw new Error("it is not a regular file");
  if (status.size > MAX_FILE_SIZE)
    throw new Error(`it is larger than ${MAX_FILE_SIZE >> 10} KiB`);
  const found = parseKeys(noFiles(path));
  if (found.length > MAX_KEYS)
    throw new Error(`it has more than ${MAX_KEYS} keys`);
  if (status.mode & 36 && process.platform !== "win32")
    console.error("Weir: the key file can be read by other users; run chmod 600 on it");
  return found;
}
function causeOf(error) {
  const { errno } = error;
  return errno ? getSystemErrorMessage(errno).replace(/^./, (first) => first.toUpperCase()) : messageOf(error);
}
function openKeyring(path) {
  useKeys(void 0);
  if (decodeKey(path))
    throw new Error("keyfile was given a key; give it the name of where the key is kept");
  try {
    useKeys(readKeys(path));
  } catch (error) {
    throw new Error(`keyfile ${path.slice(0, 300).replace(/\p{Cc}/gu, "?")}: ${causeOf(error)}`);
  }
}
function namesOf3(...handles) {
  return handles.filter((handle) => handle !== NO_TEXT).map((handle) => viewOf(textAt(handle)));
}
var cryptoImports = {
  cipher_seal: (plain, _chacha, name, field, prefix) => keyring ? addText(textOf(keyring.sealAs(prefix, viewOf(textAt(plain)), namesOf3(name, field)))) : NO_SUCH_KEY,
  cipher_open(sealed, _chacha, name, field) {
    const envelope = viewOf(textAt(sealed));
    if (envelope.length < SMALLEST_ENVELOPE)
      return NOT_AUTHENTIC;
    if (!keyring || !ids.includes(sealingKeyIdOf(envelope) ?? ""))
      return NO_SUCH_KEY;
    const plain = keyring.openAs(envelope, namesOf3(name, field));
    return plain ? addText(textOf(plain)) : NOT_AUTHENTIC;
  },
  keyring_id: (index) => index in ids ? BigInt(`0x${ids[index]}`) : -1n,
  // The keys are in ordinary memory here, and the instance is dropped when they change.
  memory_protect: () => true
};

// browser/node/path.js
function join(...parts) {
  return parts.join("/");
}

// engine/wasm/webassembly.js
function compile(bytes2) {
  return new WebAssembly.Module(bytes2);
}
function unavailable() {
  throw new Error("this host lacks an import");
}
function instantiate(module3, given) {
  const imports2 = { ...given };
  for (const { module: space, name } of WebAssembly.Module.imports(module3))
    if (!given[space])
      imports2[space] = { ...imports2[space], [name]: unavailable };
  return new WebAssembly.Instance(module3, imports2).exports;
}

// engine/wasm/library.js
var OUT_OF_TIME = -3;
var DOUBLE_TEXT_SIZE = 32;
var KEPT_MEMORY = 64 << 20;
var SHORT_NEEDLE = 16;
var NEAR2 = 128;
var SEARCH_WINDOW = 16 << 10;
var module;
var Library = class {
  functions;
  /** These are the addresses of compiled patterns, by their text. */
  patterns = /* @__PURE__ */ new Map();
  #bytes = Buffer.alloc(0);
  #room = 0;
  #words = 0;
  constructor() {
    module ??= compile(wasm("library"));
    const host2 = { out_of_time: outOfTime, seconds: () => Date.now() / 1e3, zone_file: this.#zoneFile.bind(this) };
    this.functions = instantiate(module, { host: host2 });
  }
  /** A view of a memory becomes empty when that grows. */
  get bytes() {
    if (!this.#bytes.length)
      this.#bytes = Buffer.from(this.functions.memory.buffer);
    return this.#bytes;
  }
  /** Copies bytes of the guest's, and returns their address. They have `more` bytes after them, until the next time. */
  take(start, length, more = 0) {
    const words = Math.ceil((length + more) / 8);
    if (words >= this.#words) {
      this.#room = this.functions.replace_room(this.#room, this.#words, 2 * words + 1);
      this.#words = 2 * words + 1;
    }
    memory.bytes.copy(this.bytes, this.#room, start, start + length);
    return this.#room;
  }
  /** Copies a result to the guest, as far as it has room, and returns the whole length. */
  give(start, length, out, room) {
    this.bytes.copy(memory.bytes, out, start, start + Math.min(length, room));
    return length;
  }
  #zoneFile(name, length, out, room) {
    const path = join(process.env.TZDIR || "/usr/share/zoneinfo", this.bytes.toString("utf8", name, name + length));
    try {
      const file = noFiles(path);
      if (file.length <= room)
        file.copy(this.bytes, out);
      return file.length;
    } catch {
      return -1;
    }
  }
};
var loaded;
function library() {
  loaded ??= new Library();
  return loaded;
}
function dropLibrary() {
  loaded = void 0;
}
function trimLibrary() {
  if (loaded && loaded.bytes.length > KEPT_MEMORY)
    dropLibrary();
}
function compiled(start, length, heedsClock) {
  const text = memory.bytes.toString("latin1", start, start + length);
  const known2 = loaded?.patterns.get(text);
  if (known2)
    return known2;
  if (heedsClock && outOfTime())
    return OUT_OF_TIME;
  trimLibrary();
  const regex = atEstimatedCost(() => {
    const aligned = length + 3 & ~3;
    const pattern = library().take(start, length, 8);
    return library().functions.weir_regex_new(pattern, length, pattern + aligned) || library().bytes.readInt32LE(pattern + aligned);
  }, (regex2) => regex2 < 0 ? Number.POSITIVE_INFINITY : library().functions.weir_regex_weight(regex2));
  if (regex > 0)
    library().patterns.set(text, regex);
  return regex;
}
function findLong(haystack, length, needle, needleLength) {
  const step = Math.max(SEARCH_WINDOW, needleLength);
  for (let from = 0; from + needleLength <= length; from += step) {
    const size = Math.min(step + needleLength, length - from);
    const window = library().take(haystack + from, size, needleLength);
    library().bytes.set(span(needle, needleLength), window + size);
    const found = library().functions.bytes_find(window, size, window + size, needleLength);
    if (found >= 0)
      return from + found;
  }
  return -1;
}
function findShort(haystack, length, needle, needleLength) {
  const { bytes: bytes2 } = memory;
  const places = length - needleLength + 1;
  for (let at = 0; at < Math.min(places, NEAR2); at++) {
    let same2 = 0;
    while (same2 < needleLength && bytes2[haystack + at + same2] === bytes2[needle + same2])
      same2++;
    if (same2 === needleLength)
      return at;
  }
  return places > NEAR2 ? span(haystack, length).indexOf(span(needle, needleLength), NEAR2) : -1;
}
var libraryImports = {
  double_parse: (text, length) => library().functions.weir_double_parse(library().take(text, length), length),
  double_print(value, out) {
    const text = library().take(0, 0, DOUBLE_TEXT_SIZE);
    return library().give(text, library().functions.weir_double_print(value, text), out, DOUBLE_TEXT_SIZE);
  },
  case_change(start, length, upper, out) {
    const text = library().take(start, length, 3 * length);
    const size = library().functions.weir_case_change(text, length, upper, text + length);
    return library().give(text + length, size, out, 3 * length);
  },
  name_fold(start, length, out, room) {
    const text = library().take(start, length, room);
    const size = library().functions.weir_name_fold(text, length, text + length, room);
    return library().give(text + length, size, out, room);
  },
  zone_offset: (name, length, seconds) => library().functions.weir_zone_offset(library().take(name, length), length, seconds),
  siphash: (key0, key1, bytes2, length) => library().functions.weir_siphash(key0, key1, library().take(bytes2, length), length),
  bytes_find: (haystack, length, needle, needleLength) => (needleLength > SHORT_NEEDLE ? findLong : findShort)(haystack, length, needle, needleLength),
  regex_match(pattern, patternLength, text, length) {
    const regex = compiled(pattern, patternLength, true);
    return regex < 0 ? regex : library().functions.regex_match(regex, library().take(text, length), length);
  },
  regex_weigh(pattern, length) {
    const regex = compiled(pattern, length, false);
    return regex < 0 ? regex : library().functions.weir_regex_weight(regex);
  }
};

// engine/wasm/table.js
var WITNESSES = 1024;
var NEVER = 2 ** 63;
var AT2 = { expiry: 0, size: 8, hash: 12, keyLength: 16, valueLength: 20, key: 24 };
var UNIT = 8;
var GONE = -1;
var FEWEST_SLOTS = 16;
var stamps = 0n;
var factors = new Int32Array(0);
function hashOf({ bytes: bytes2, start, length }) {
  if (length > factors.length) {
    const more = new Int32Array(new Uint8Array(randomBytes(4 * (length + 256))).buffer);
    more.set(factors);
    factors = more;
  }
  let sum = 0;
  for (let i = 0; i < length; i++)
    sum = sum + Math.imul(factors[i], bytes2[start + i] + 1) | 0;
  sum = Math.imul(sum ^ sum >>> 16, 2246822507);
  return sum ^ sum >>> 15;
}
var ExpiringTable = class {
  stamp = ++stamps;
  /** This includes what has expired, but has not been swept yet. */
  size = 0;
  /** Each slot is a key's hash, and where its entry is, in units. No entry is at 0. At most half are taken. */
  #slots = new Int32Array(2 * FEWEST_SLOTS);
  #slotsTaken = 0;
  #bytes = Buffer.alloc(0);
  #view = new DataView(this.#bytes.buffer);
  #end = UNIT;
  #liveBytes = 0;
  #writesLeft = WITNESSES;
  #earliest = NEVER;
  /** What it returns is good until the next `put`. */
  get(key, now) {
    const entry = this.#entryIn(this.#slotOf(key, hashOf(key)));
    if (!this.#isInUse(entry) || this.#view.getFloat64(entry + AT2.expiry, true) < now)
      return void 0;
    return { bytes: this.#bytes, start: entry + AT2.key + key.length, length: this.#read(entry, AT2.valueLength) };
  }
  /** With no value, it deletes the key. */
  put(key, value, expiry, now) {
    const hash2 = hashOf(key);
    let entry = this.#entryIn(this.#slotOf(key, hash2));
    const wanted = AT2.key + key.length + (value?.length ?? 0);
    const size = this.#isInUse(entry) ? this.#read(entry, AT2.size) : 0;
    const fits = value && wanted <= size && size <= 4 * wanted;
    if (size && !fits)
      this.#drop(entry);
    if (value) {
      if (!fits)
        entry = this.#add(key, hash2, size ? 1.5 * wanted : wanted);
      this.#view.setFloat64(entry + AT2.expiry, expiry, true);
      this.#view.setInt32(entry + AT2.valueLength, value.length, true);
      copy(value.bytes, value.start, value.length, this.#bytes, entry + AT2.key + key.length);
    }
    if (expiry === NEVER)
      return;
    if (this.#writesLeft <= WITNESSES)
      this.#earliest = Math.min(this.#earliest, now);
    if (!--this.#writesLeft)
      this.sweep(this.#earliest);
  }
  sweep(time) {
    for (let entry = UNIT; entry < this.#end; entry += this.#read(entry, AT2.size))
      if (this.#isInUse(entry) && this.#view.getFloat64(entry + AT2.expiry, true) < time)
        this.#drop(entry);
    if (8 * this.#liveBytes < this.#bytes.length)
      this.#repack(0);
    this.#writesLeft = Math.max(this.size, WITNESSES);
    this.#earliest = NEVER;
  }
  #read(entry, field) {
    return this.#view.getInt32(entry + field, true);
  }
  #entryIn(slot) {
    return UNIT * (this.#slots[slot + 1] >>> 0);
  }
  #isInUse(entry) {
    return entry > 0 && this.#read(entry, AT2.valueLength) !== GONE;
  }
  #hasKey(entry, { bytes: bytes2, start, length }) {
    if (this.#read(entry, AT2.keyLength) !== length)
      return false;
    const own = this.#bytes;
    for (let i = 0; i < length; i++)
      if (own[entry + AT2.key + i] !== bytes2[start + i])
        return false;
    return true;
  }
  /** Returns the slot that has the key, or else a free one for it. With no key, it finds a free one. */
  #slotOf(key, hash2) {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = 2 * hash2 & mask;
    while (slots[slot + 1] && !(key && slots[slot] === hash2 && this.#hasKey(this.#entryIn(slot), key)))
      slot = slot + 2 & mask;
    return slot;
  }
  #link(slot, entry) {
    if (!this.#slots[slot + 1])
      this.#slotsTaken++;
    this.#slots[slot] = this.#read(entry, AT2.hash);
    this.#slots[slot + 1] = entry / UNIT;
  }
  /** The entry keeps its key and its slot until the next repacking. */
  #drop(entry) {
    this.#view.setInt32(entry + AT2.valueLength, GONE, true);
    this.#liveBytes -= this.#read(entry, AT2.size);
    this.size--;
  }
  #add(key, hash2, least) {
    const size = UNIT * Math.ceil(least / UNIT);
    if (this.#end + size > this.#bytes.length || 4 * this.#slotsTaken >= this.#slots.length)
      this.#repack(size);
    const entry = this.#end;
    this.#view.setInt32(entry + AT2.size, size, true);
    this.#view.setInt32(entry + AT2.hash, hash2, true);
    this.#view.setInt32(entry + AT2.keyLength, key.length, true);
    copy(key.bytes, key.start, key.length, this.#bytes, entry + AT2.key);
    this.#link(this.#slotOf(key, hash2), entry);
    this.#end += size;
    this.#liveBytes += size;
    this.size++;
    return entry;
  }
  /** Copies the entries that are in use to a new buffer, which has room for as many again, and for `more` bytes. */
  #repack(more) {
    const bytes2 = Buffer.allocUnsafeSlow(UNIT + 2 * this.#liveBytes + more);
    const slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(FEWEST_SLOTS + 3 * this.size)));
    let end2 = UNIT;
    for (let entry = UNIT; entry < this.#end; entry += this.#read(entry, AT2.size))
      if (this.#isInUse(entry))
        end2 += this.#bytes.copy(bytes2, end2, entry, entry + this.#read(entry, AT2.size));
    this.#bytes = bytes2;
    this.#view = new DataView(bytes2.buffer);
    this.#end = end2;
    this.#slots = slots;
    this.#slotsTaken = 0;
    for (let entry = UNIT; entry < end2; entry += this.#read(entry, AT2.size))
      this.#link(this.#slotOf(void 0, this.#read(entry, AT2.hash)), entry);
  }
};

// engine/wasm/index.js
var ENTRY_OFFLINE = 1;
var SETTING_BIND_NAMES = 2;
var KEPT_MEMORY2 = 8 << 20;
var REFUSED = /* @__PURE__ */ Symbol("refused");
var module2;
var guest;
var inUse;
var refusal = "";
var memoryUsed = 0;
function table() {
  if (!inUse)
    throw new Error("no table");
  return inUse;
}
var imports = {
  core: {
    ...textImports,
    ...libraryImports,
    ...cacheImports,
    clock_now: () => BigInt(Date.now()),
    clock_fix: unavailable,
    out_of_time: outOfTime,
    sha256: (text, out) => memory.bytes.set(hash("sha256", viewOf(textAt(text)), "buffer"), out),
    reply_error(start, length) {
      refusal = memory.bytes.toString("utf8", start, start + length);
    },
    refuse(_reason, used2) {
      memoryUsed = used2;
      throw REFUSED;
    }
  },
  crypto: {
    ...cryptoImports,
    // These serve only the commands of a server.
    cipher_open_bare: unavailable,
    keyring_reload: unavailable,
    plugin_block_size: () => 0,
    plugin_apply: unavailable
  },
  store: {
    table_stamp: () => table().stamp,
    table_get(key, now) {
      const value = table().get(textAt(key), Number(now));
      return value ? addText(value) : NO_TEXT;
    },
    table_put(key, value, expiry, now) {
      table().put(textAt(key), value === NO_TEXT ? void 0 : textAt(value), Number(expiry), Number(now));
    }
  }
};
function dropGuest() {
  guest = void 0;
  memory.bytes = Buffer.alloc(0);
}
function startGuest() {
  module2 ??= compile(wasm("guest"));
  const started = instantiate(module2, imports);
  memory.bytes = Buffer.from(started.memory.buffer);
  return started;
}
function run(args, store) {
  guest ??= startGuest();
  inUse = store;
  resetTexts(args);
  resetBudget();
  try {
    memoryUsed = guest.run(ENTRY_OFFLINE, args.length, SETTING_BIND_NAMES);
    return returnedText();
  } catch (error) {
    if (error === REFUSED)
      return refusal;
    dropGuest();
    dropLibrary();
    return error.message;
  } finally {
    inUse = void 0;
    resetTexts([]);
    if (memoryUsed > KEPT_MEMORY2)
      dropGuest();
    trimLibrary();
  }
}
var OwnedTable = class {
  #store = new ExpiringTable();
  callEach(...given) {
    const args = given.map(textOf);
    const bytes2 = given.at(-1);
    const replies = { results: "", errors: {} };
    for (let at = 0, number = 0; at < bytes2.length; number++) {
      const record = { bytes: bytes2, start: at + 4, length: bytes2.readUInt32LE(at) };
      at = record.start + record.length;
      args[args.length - 1] = record;
      const answer = run(args, this.#store);
      if (typeof answer === "string")
        replies.errors[number] = answer;
      else
        replies.results += stringOf(answer, "utf8");
    }
    return replies;
  }
  async callEachAsync(...args) {
    await setImmediate();
    return this.callEach(...args);
  }
  count() {
    return this.#store.size;
  }
  sweep(time) {
    this.#store.sweep(time);
  }
};
var javaScriptHost = {
  Table: OwnedTable,
  call(...args) {
    const answer = run(args.map(textOf));
    if (typeof answer === "string")
      throw new Error(answer);
    return Buffer.from(viewOf(answer));
  },
  loadKeys(path) {
    clearCache();
    dropGuest();
    dropLibrary();
    openKeyring(path);
  }
};

// engine/host.js
var chosen;
function requiredAddon() {
  let problem = "this copy of Weir has none";
  try {
    const found = addon();
    if (found)
      return found;
  } catch (error) {
    problem = `it does not load on this system: ${messageOf(error)}`;
  }
  throw new ValidationError(`WEIR_ENGINE asks for the addon, but ${problem}`);
}
function choose(wanted) {
  if (wanted === "wasm")
    return javaScriptHost;
  if (wanted === "addon")
    return requiredAddon();
  if (wanted)
    throw new ValidationError("WEIR_ENGINE must be wasm or addon, or not be set");
  try {
    return addon() ?? javaScriptHost;
  } catch {
    return javaScriptHost;
  }
}
function host() {
  chosen ??= choose(process.env.WEIR_ENGINE?.trim().toLowerCase());
  return chosen;
}

// documents/local/engine.js
var DOCUMENTS = Buffer.from("DOCUMENTS");
var LARGEST_BATCH = 256;
var Result = class {
  #bytes;
  #at = 0;
  constructor(args) {
    const engine = host();
    try {
      this.#bytes = engine.call(DOCUMENTS, ...args.map((arg) => Buffer.isBuffer(arg) ? arg : Buffer.from(arg)));
    } catch (error) {
      throw toWeirError(error);
    }
  }
  count() {
    this.#at += 4;
    return this.#bytes.readInt32LE(this.#at - 4);
  }
  item() {
    const length = this.count();
    if (length < 0)
      return null;
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }
  values() {
    const count = this.count();
    return count < 0 ? null : Array.from({ length: count }, () => this.item());
  }
  rest(read4) {
    const all = [];
    while (this.#at < this.#bytes.length)
      all.push(read4());
    return all;
  }
};
function* batches(action, documents2, args) {
  let done = 0;
  do {
    const batch = documents2.slice(done, done + LARGEST_BATCH);
    const result2 = new Result([action, `${batch.length}`, ...batch.flat(), ...args]);
    done += result2.count();
    yield result2;
  } while (done < documents2.length);
}
function search(documents2, args) {
  return [...batches("FIND", documents2, args)].flatMap((result2) => result2.rest(() => [result2.item(), result2.item()]));
}
function total(documents2, args) {
  return Array.from(batches("TOTAL", documents2, args), (result2) => {
    const [count, numbers] = [result2.count(), result2.count()];
    const [sum, min = null, max = null] = result2.rest(() => result2.item()).map((text) => text && Number(`${text}`));
    return { count, numbers, sum, min, max };
  });
}
function change(action, key, id, source, text) {
  return new Result([action, key, id, source, ...text ? [text] : []]).item();
}
function termsOf(query) {
  const result2 = new Result(["TERMS", query]);
  return result2.rest(() => ({ path: `${result2.item()}`, values: result2.values() }));
}
function valuesOf2(key, documents2, paths) {
  try {
    return [...batches("VALUES", documents2, [key, ...paths])].flatMap((result2) => result2.rest(() => paths.map(() => result2.values())));
  } catch (error) {
    if (!documents2.length || !(error instanceof LimitError || error instanceof ValidationError))
      throw error;
    return documents2.length > 1 ? documents2.flatMap((one) => valuesOf2(key, [one], paths)) : [paths.map(() => null)];
  }
}

// documents/local/index-entries.js
var HASH_SIZE = 16;
var UNLISTED = NOTHING2;
var IDS_HELD = 4096;
var LEAST_IDS = 16;
function spanOf({ space, secret }, value) {
  return KeySpan.of(space, createHmac("sha256", Buffer.from(secret, "base64")).update(value).digest().subarray(0, HASH_SIZE));
}
function entriesOf(key, indexes, documents2) {
  const entries2 = /* @__PURE__ */ new Map();
  if (!indexes.length || !documents2.length)
    return entries2;
  const paths = indexes.map(({ path }) => path);
  for (const [number, byPath] of valuesOf2(key, documents2, paths).entries())
    for (const [at, values] of byPath.entries())
      for (const value of values ?? [UNLISTED]) {
        const entry = spanOf(indexes[at], value).keyOf(documents2[number][0]);
        entries2.set(entry.toString("latin1"), entry);
      }
  return entries2;
}
async function refill(storage, run2, size) {
  while (run2.next && run2.ids.length < size) {
    const page = await storage.range(run2.span.range(run2.next), size);
    const ids2 = page.map(([key]) => run2.span.idOf(key));
    run2.ids.push(...ids2.map((id) => id.toString("latin1")));
    run2.next = ids2.length ? after(ids2.at(-1)) : void 0;
  }
}
async function* candidates(storage, index, values) {
  let runs = [...values, UNLISTED].map((value) => ({ span: spanOf(index, value), ids: [], next: NOTHING2 }));
  while (runs.length) {
    const size = Math.min(PAGE, Math.max(LEAST_IDS, Math.floor(IDS_HELD / runs.length)));
    for (const run2 of runs)
      await refill(storage, run2, size);
    const [bound] = runs.flatMap(({ ids: ids2, next }) => next ? ids2.slice(-1) : []).sort();
    const taken = runs.flatMap(({ ids: ids2 }) => {
      const beyond = bound === void 0 ? -1 : ids2.findIndex((id) => id > bound);
      return ids2.splice(0, beyond < 0 ? ids2.length : beyond);
    });
    runs = runs.filter(({ ids: ids2, next }) => next || ids2.length);
    yield [...new Set(taken)].sort().map((id) => Buffer.from(id, "latin1"));
  }
}

// documents/local/indexes.js
var MOST_INDEXES = 16;
var MOST_AUTOMATIC = 8;
var SCANS_BEFORE_INDEX = 5;
var LEAST_WASTED = 500;
var MOST_WATCHED = 256;
function has({ indexes }, { space }) {
  return indexes.some((index) => index.space === space);
}
var Indexes = class {
  #contents;
  #scans = /* @__PURE__ */ new Map();
  #building = /* @__PURE__ */ new Set();
  constructor(contents) {
    this.#contents = contents;
  }
  async create(path, automatic) {
    const { vault, key } = this.#contents;
    valuesOf2(key, [], [path]);
    let made;
    await vault.editHead(key, (head) => {
      const { indexes } = head;
      const old = indexes.find((index) => index.path === path);
      made = void 0;
      if (old && (automatic || !old.automatic))
        return null;
      if (old)
        return { ...head, indexes: indexes.map((index) => index === old ? { ...old, automatic } : index) };
      if (automatic && indexes.filter((index) => index.automatic).length >= MOST_AUTOMATIC)
        return null;
      if (indexes.length >= MOST_INDEXES)
        throw new LimitError(`a collection has at most ${MOST_INDEXES} indexes`);
      made = this.#fresh(path, automatic);
      return { ...head, indexes: [...indexes, made] };
    });
    try {
      await this.#finish(path);
    } catch (error) {
      if (made && !vault.isClosed)
        await this.#remove(({ space }) => space === made?.space);
      throw error;
    }
  }
  #fresh(path, automatic) {
    const keyId = this.#contents.vault.keyring.ids[0];
    return { path, space: newSpace(), secret: randomBytes(32).toString("base64"), keyId, automatic, ready: false };
  }
  /** Builds until the path's index is ready, or gone. */
  async #finish(path) {
    const { vault, key } = this.#contents;
    for (; ; ) {
      const { head } = await this.#contents.view();
      const index = head.indexes.find((each) => each.path === path);
      if (!index || index.ready)
        return;
      const [resume] = await vault.storage.get([KeySpan.of(index.space).keyOf(NOTHING2)]);
      for await (const page of this.#contents.walk(head, resume))
        if (!await this.#add(index, page))
          break;
      const ready = (each) => each.space === index.space ? { ...each, ready: true } : each;
      await vault.editHead(key, (now) => has(now, index) ? { ...now, indexes: now.indexes.map(ready) } : null);
    }
  }
  /** Indexes a page, and gives false if the index is gone. A document that has changed meanwhile was indexed by its writer. */
  #add(index, page) {
    const contents = this.#contents;
    const progress = [KeySpan.of(index.space).keyOf(NOTHING2), after(page.at(-1)[0])];
    return contents.vault.retry(async () => {
      const { head, expected } = await contents.view();
      if (!has(head, index))
        return false;
      const ids2 = page.map(([id]) => id);
      const now = await contents.get(head, ids2);
      const kept = page.filter(([, envelope], i) => same(envelope, now[i]));
      const span2 = KeySpan.of(head.space);
      const plains = kept.map((sealed) => contents.openOrBlank(sealed));
      const isDone = await contents.vault.storage.write([...expected, ...kept.map(([id, envelope]) => [span2.keyOf(id), envelope])], [progress, ...Array.from(entriesOf(contents.key, [index], plains).values(), (key) => [key, NOTHING2])]);
      return isDone || void 0;
    });
  }
  /** Removes indexes. With `renews`, an empty index with a new secret takes the place of each. */
  async #remove(goes, renews = false) {
    const { vault, key } = this.#contents;
    const isChanged = await vault.editHead(key, (head) => {
      const gone = head.indexes.filter(goes);
      const indexes = head.indexes.flatMap((index) => !goes(index) ? [index] : renews ? [this.#fresh(index.path, index.automatic)] : []);
      return gone.length ? { ...head, indexes, trash: [...head.trash, ...gone.map(({ space }) => space)] } : null;
    });
    await vault.sweep(key);
    return isChanged;
  }
  drop(path) {
    this.#scans.delete(path);
    return this.#remove((index) => index.path === path);
  }
  /** Whoever has an old key may know the secrets that it sealed. */
  async renewSecrets() {
    await this.#remove(({ keyId }) => keyId !== this.#contents.vault.keyring.ids[0], true);
  }
  async finishAll() {
    for (const { path } of (await this.#contents.view()).head.indexes)
      await this.#finish(path);
  }
  /** Chooses the index whose first candidates are fewest. */
  async plan({ indexes }, terms) {
    const lookups = terms.flatMap(({ path, values }) => indexes.filter((index) => index.ready && index.path === path).map((index) => ({ index, values })));
    if (lookups.length < 2)
      return lookups[0];
    let [best, fewest] = [lookups[0], Number.POSITIVE_INFINITY];
    for (const lookup of lookups.slice(0, MOST_INDEXES)) {
      const { value: ids2 = [] } = await candidates(this.#contents.vault.storage, lookup.index, lookup.values).next();
      if (ids2.length < fewest)
        [best, fewest] = [lookup, ids2.length];
    }
    return best;
  }
  /** Yields candidates in the order of their ids, as a scan would give them. If the index goes meanwhile, a scan takes over. */
  async *read(head, { index, values }) {
    const contents = this.#contents;
    let next = NOTHING2;
    for await (const ids2 of candidates(contents.vault.storage, index, values)) {
      if (!has((await contents.view()).head, index))
        return yield* contents.walk(head, next);
      for await (const page of contents.fetch(head, ids2)) {
        yield page;
        contents.vault.checkOpen();
      }
      if (ids2.length)
        next = after(ids2.at(-1));
      await contents.vault.pause();
    }
  }
  /** Takes note of a query, and may start an index in the background. */
  notice({ indexes }, terms, read4, matched) {
    if (read4 - matched < LEAST_WASTED || 4 * matched > read4)
      return;
    for (const path of new Set(terms.map((term) => term.path))) {
      if (this.#building.has(path) || indexes.some((index) => index.ready && index.path === path))
        continue;
      const scans = (this.#scans.get(path) ?? 0) + 1;
      if (this.#scans.size >= MOST_WATCHED)
        this.#scans.clear();
      this.#scans.set(path, scans % SCANS_BEFORE_INDEX);
      if (scans < SCANS_BEFORE_INDEX)
        continue;
      this.#building.add(path);
      const over = () => this.#building.delete(path);
      this.#contents.vault.use(() => this.create(path, true)).then(over, over);
    }
  }
};

// documents/local/turns.js
var Turns = class {
  #last = /* @__PURE__ */ new Map();
  #barrier;
  /** Resolves when all that has been asked of those ids, or of any, is over. */
  settled(ids2) {
    const pending = ids2 ? ids2.map((id) => this.#last.get(id)) : this.#last.values();
    return Promise.all(/* @__PURE__ */ new Set([this.#barrier, ...pending]));
  }
  /** Returns whether all that has been asked of that id is over. */
  isSettled(id) {
    return !this.#barrier && !this.#last.has(id);
  }
  take(ids2, work) {
    const result2 = this.settled(ids2).then(work);
    const release = () => {
      for (const id of ids2)
        if (this.#last.get(id) === over)
          this.#last.delete(id);
    };
    const over = result2.then(release, release);
    for (const id of ids2)
      this.#last.set(id, over);
    return result2;
  }
  takeAll(work) {
    const result2 = this.settled().then(work);
    const release = () => {
      if (this.#barrier === over)
        this.#barrier = void 0;
    };
    const over = result2.then(release, release);
    this.#barrier = over;
    return result2;
  }
};

// documents/local/local-store.js
function argumentsOf(definition, ...args) {
  const words = [];
  definition.parseCommand({ push: (...more) => words.push(...more), pushKey: (key) => words.push(key) }, ...args);
  return words.slice(1);
}
var LocalStore = class {
  key;
  repeats = false;
  hot;
  #vault;
  #contents;
  #indexes;
  #turns = new Turns();
  #autoIndex;
  constructor(vault, key, autoIndex, tier) {
    this.key = key;
    this.hot = tier && { peek: (id) => this.#peek(tier, id), get: (ids2) => this.#getThrough(tier, ids2) };
    this.#vault = vault;
    this.#contents = new Contents(vault, key);
    this.#indexes = new Indexes(this.#contents);
    this.#autoIndex = autoIndex;
  }
  /** Resolves when the writes that have been asked for are over. */
  settled() {
    return this.#turns.settled();
  }
  /** It sees the writes that were asked for before it, as on one connection to Redis. */
  #read(ids2, work) {
    return this.#vault.use(async () => {
      await this.#turns.settled(ids2);
      return work(await this.#contents.view());
    });
  }
  #write(ids2, attempt) {
    const vault = this.#vault;
    return vault.use(() => this.#turns.take(ids2, () => vault.retry(async () => attempt(await this.#contents.view()))));
  }
  /** Writes the documents and their index entries, in one transaction. It gives undefined if another writer came first. */
  async #commit({ head, expected, missing }, edits, expectsOld) {
    const contents = this.#contents;
    const span2 = KeySpan.of(head.space);
    const olds = head.indexes.length ? edits.flatMap(({ id, old }) => old ? [contents.openOrBlank([id, old])] : []) : [];
    const news = edits.flatMap(({ id, text }) => text ? [[id, text]] : []);
    const [before, now] = [entriesOf(this.key, head.indexes, olds), entriesOf(this.key, head.indexes, news)];
    const isDone = await this.#vault.storage.write([...expected, ...(expectsOld ? edits : []).map(({ id, old }) => [span2.keyOf(id), old])], [
      ...missing(),
      ...edits.map(({ id, text }) => [span2.keyOf(id), text && contents.seal([id, text])]),
      ...[...before].flatMap(([name, key]) => now.has(name) ? [] : [[key, void 0]]),
      ...Array.from(now.values(), (key) => [key, NOTHING2])
    ]);
    return isDone || void 0;
  }
  async set(entries2) {
    const texts2 = new Map(entries2);
    const ids2 = [...texts2.keys()];
    await this.#write(ids2, async (view) => {
      const isIndexed = view.head.indexes.length > 0;
      const olds = isIndexed ? await this.#contents.get(view.head, ids2) : [];
      const edits = [...texts2].map(([id, text], i) => ({ id: Buffer.from(id), old: olds[i], text: Buffer.from(text) }));
      return this.#commit(view, edits, isIndexed);
    });
  }
  get(ids2) {
    return this.#read(ids2, async ({ head }) => (await this.#contents.get(head, ids2)).map((envelope, i) => envelope ? this.#contents.open([Buffer.from(ids2[i]), envelope])[1] : null));
  }
  /** If the storage has not changed at all, neither have its keys, the collection's head or the document. */
  #peek(tier, id) {
    const hot = tier.get(this.key, id);
    if (hot?.changeCount === void 0 || this.#vault.isClosed || !this.#turns.isSettled(id))
      return void 0;
    return hot.changeCount === this.#vault.storage.changeCount() ? copyOf(hot.document) : void 0;
  }
  /** Reads the storage as `get` does, and opens only the documents that are not as the tier has them. */
  #getThrough(tier, ids2) {
    const { key } = this;
    this.#vault.checkOpen();
    const changeCount = this.#vault.storage.changeCount();
    return this.#read(ids2, async ({ head }) => (await this.#contents.get(head, ids2)).map((stored, i) => {
      const id = ids2[i];
      const hot = tier.get(key, id);
      if (hot && same(hot.stored, stored)) {
        hot.changeCount = changeCount;
        return copyOf(hot.document);
      }
      tier.delete(key, id);
      if (!stored)
        return null;
      const document = parseDocument(id, this.#contents.open([Buffer.from(id), stored])[1]);
      tier.set({ key, id, stored, document, changeCount });
      return copyOf(document);
    }));
  }
  #change(action, id, source) {
    return this.#write([id], async (view) => {
      const [old] = await this.#contents.get(view.head, [id]);
      const text = change(action, this.key, id, source, old && this.#contents.open([Buffer.from(id), old])[1]);
      return text ? this.#commit(view, [{ id: Buffer.from(id), old, text }], true) : false;
    });
  }
  patch(id, patch) {
    return this.#change("PATCH", id, patch);
  }
  update(id, update) {
    return this.#change("UPDATE", id, update);
  }
  delete(id) {
    return this.#write([id], async (view) => {
      const [old] = await this.#contents.get(view.head, [id]);
      return old ? this.#commit(view, [{ id: Buffer.from(id), old, text: void 0 }], true) : false;
    });
  }
  /** One write empties the collection. Its room is then freed a page at a time. */
  drop() {
    return this.#vault.use(async () => {
      await this.#turns.takeAll(() => this.#vault.editHead(this.key, ({ space, indexes, trash }) => ({
        space: newSpace(),
        indexes: [],
        trash: [...trash, space, ...indexes.map((index) => index.space)]
      })));
      await this.#vault.sweep(this.key);
    });
  }
  size() {
    return this.#read(void 0, ({ head }) => this.#vault.storage.count(KeySpan.of(head.space).range()));
  }
  /** Does the work on every document that could match, a page at a time. */
  async *#scan(query, work) {
    work([]);
    const terms = termsOf(query);
    const [head, pages] = await this.#read(void 0, async ({ head: head2 }) => {
      const lookup = await this.#indexes.plan(head2, terms);
      return [head2, lookup ? this.#indexes.read(head2, lookup) : this.#contents.walk(head2)];
    });
    let [read4, matched] = [0, 0];
    try {
      for (; ; ) {
        const page = await this.#vault.use(() => pages.next());
        if (page.done)
          return;
        const [result2, matches] = work(page.value.map((sealed) => this.#contents.open(sealed)));
        read4 += page.value.length;
        matched += matches;
        if (matches)
          yield result2;
      }
    } finally {
      if (this.#autoIndex)
        this.#indexes.notice(head, terms, read4, matched);
    }
  }
  /** Yields documents as they are stored, so that numbers keep their spelling. */
  texts(query, options) {
    const args = argumentsOf(documents.hFind, this.key, "0", query, options);
    return this.#scan(query, (plains) => {
      const found = search(plains, args);
      return [found, found.length];
    });
  }
  async *find(query, options) {
    for await (const page of this.texts(query, options))
      yield page.map(([id, text]) => ({ id: `${id}`, document: parseDocument(`${id}`, text) }));
  }
  async total(query, path) {
    const args = argumentsOf(documents.hAggregate, this.key, "0", query, path);
    const work = (plains) => {
      const some = total(plains, args).reduce(add);
      return [some, some.count];
    };
    let totals = NO_TOTALS;
    for await (const some of this.#scan(query, work))
      totals = add(totals, some);
    return totals;
  }
  createIndex(path) {
    return this.#read(void 0, () => this.#indexes.create(path, false));
  }
  dropIndex(path) {
    return this.#read(void 0, () => this.#indexes.drop(path));
  }
  listIndexes() {
    return this.#read([], async ({ head }) => head.indexes.map(({ path, automatic, ready }) => ({ path, automatic, ready })));
  }
  explain(query) {
    return this.#read([], async ({ head }) => {
      search([], argumentsOf(documents.hFind, this.key, "0", query));
      return { index: (await this.#indexes.plan(head, termsOf(query)))?.index.path ?? null };
    });
  }
  /** Seals a page again, and returns how many it changed. A write that comes in between wins. */
  async #resealPage(page, failed) {
    const contents = this.#contents;
    const isOld = (envelope) => !this.#vault.keyring.isCurrent(envelope);
    const ids2 = page.flatMap(([id, envelope]) => isOld(envelope) ? [id] : []);
    if (!ids2.length)
      return 0;
    return this.#vault.retry(async () => {
      const { head, expected } = await contents.view();
      const span2 = KeySpan.of(head.space);
      const [olds, changes] = [[...expected], []];
      for (const [i, old] of (await contents.get(head, ids2)).entries()) {
        if (!old || !isOld(old))
          continue;
        const id = ids2[i];
        const plain = contents.tryOpen([id, old]);
        if (!plain)
          failed.add(`${id}`);
        else {
          olds.push([span2.keyOf(id), old]);
          changes.push([span2.keyOf(id), contents.seal(plain)]);
        }
      }
      return !changes.length || await this.#vault.storage.write(olds, changes) ? changes.length : void 0;
    });
  }
  async reseal() {
    await this.#vault.editHead(this.key, (head) => head);
    await this.#indexes.renewSecrets();
    const failed = /* @__PURE__ */ new Set();
    let changed = 0;
    for await (const page of this.#contents.walk((await this.#contents.view()).head))
      changed += await this.#resealPage(page, failed);
    await this.#indexes.finishAll();
    return { changed, failed: [...failed] };
  }
};

// secrets/strength.js
var LEAST_ENTROPY = 4;
function generateKey() {
  return randomBytes(KEY_SIZE).toString("hex");
}
function entropy(bytes2) {
  const counts = /* @__PURE__ */ new Map();
  for (const byte of bytes2)
    counts.set(byte, (counts.get(byte) ?? 0) + 1);
  return [...counts.values()].reduce((sum, count) => sum - count / bytes2.length * Math.log2(count / bytes2.length), 0);
}
function isWeak(key) {
  const steps = key.subarray(1).map((byte, i) => byte - key[i]);
  const text = key.toString("latin1");
  const kinds = [/[a-z]/, /[A-Z]/, /\d/, /[^a-zA-Z\d]/].filter((kind) => kind.test(text)).length;
  return entropy(key) < LEAST_ENTROPY || entropy(steps) < LEAST_ENTROPY - 0.5 || /^[ -~]+$/.test(text) && kinds < 3;
}
function readKeys2(keys) {
  const sources = Array.isArray(keys) ? keys : [keys];
  if (!sources.length || !sources.every((source) => typeof source === "string" || types.isUint8Array(source)))
    throw new ValidationError("keys must be a key, the contents of a key file, or a list of those");
  const all = sources.flatMap((source) => parseKeys(source));
  if (isWeak(all[0]))
    throw new ValidationError("the first key is too weak; make one with weir keygen");
  return all;
}

// documents/local/sealing.js
var PLAINTEXT = {
  ids: [""],
  isCurrent: () => true,
  seal: (text) => Buffer.from(text),
  open: (stored) => stored
};
var CIPHERS2 = [void 0, "aes-256-gcm", "chacha20-poly1305"];
function sealingOf({ keys, cipher, plaintext = false }) {
  if (typeof plaintext !== "boolean")
    throw new ValidationError("plaintext must be true or false");
  if (!CIPHERS2.includes(cipher))
    throw new ValidationError("cipher must be aes-256-gcm or chacha20-poly1305");
  if (!plaintext)
    return new Keyring(readKeys2(keys), cipher);
  if (keys !== void 0 || cipher !== void 0)
    throw new ValidationError("plaintext: true seals nothing, so it cannot go with keys or cipher");
  return PLAINTEXT;
}

// documents/local/vault.js
var ROOT_PLACE = { key: "weir:documents" };
var CONFLICT_TIMEOUT = 3e4;
var LONGEST_PAUSE = 20;
var KEPT_HEADS = 256;
var OTHER_FORMAT = {
  [FORMAT.sealed]: "the documents are sealed, so they need their keys, and cannot be opened as plaintext",
  [FORMAT.plaintext]: "the documents are stored as plaintext, so they cannot be opened with keys"
};
function headOf(collection, text) {
  try {
    const { space, indexes, trash } = JSON.parse(text.toString());
    if (typeof space === "string" && Array.isArray(indexes) && Array.isArray(trash))
      return { space, indexes, trash };
  } catch {
  }
  throw new ValidationError(`the record of the collection ${JSON.stringify(collection)} is damaged`);
}
var Vault = class {
  storage;
  keyring;
  #pending = /* @__PURE__ */ new Set();
  #heads = /* @__PURE__ */ new Map();
  #goodRoot;
  #closing;
  constructor(storage, keyring2) {
    this.storage = storage;
    this.keyring = keyring2;
  }
  get isClosed() {
    return this.#closing !== void 0;
  }
  checkOpen() {
    if (this.isClosed)
      throw new ValidationError("the database is closed");
  }
  /** Runs work that `close` waits for. */
  async use(work) {
    this.checkOpen();
    const result2 = work();
    this.#pending.add(result2);
    return result2.finally(() => this.#pending.delete(result2));
  }
  /** Yields the event loop between the pages of long work, as a storage may never wait for anything. */
  async pause() {
    await setImmediate();
    this.checkOpen();
  }
  close() {
    this.#closing ??= Promise.allSettled(this.#pending).then(() => this.storage.close());
    return this.#closing;
  }
  /** Tries until it gives something other than undefined, which means that another writer came first. */
  async retry(attempt) {
    const ends = performance.now() + CONFLICT_TIMEOUT;
    for (let tries = 0; performance.now() < ends; tries++) {
      const result2 = await attempt();
      if (result2 !== void 0)
        return result2;
      if (tries > 1)
        await setTimeout2(Math.random() * Math.min(tries, LONGEST_PAUSE));
    }
    throw new ConflictError("for 30 s, the storage had changed before each attempt to write");
  }
  open(envelope, place, what) {
    try {
      return this.keyring.open(envelope, place);
    } catch (error) {
      throw error instanceof DecryptionError ? new DecryptionError(`cannot decrypt ${what()}: ${error.message}`) : error;
    }
  }
  get #format() {
    return this.keyring === PLAINTEXT ? FORMAT.plaintext : FORMAT.sealed;
  }
  #sealRoot() {
    return [ROOT_KEY, Buffer.concat([Buffer.of(this.#format), this.keyring.seal("", ROOT_PLACE)])];
  }
  #checkRoot(root) {
    if (!root || same(root, this.#goodRoot))
      return;
    const format = root[0];
    if (format !== this.#format)
      throw new ValidationError(OTHER_FORMAT[format] ?? `the documents are stored in format ${format}, which needs a newer Weir`);
    this.open(root.subarray(1), ROOT_PLACE, () => "the database");
    this.#goodRoot = root;
  }
  #sealHead(collection, head) {
    return [headKey(collection), this.keyring.seal(JSON.stringify(head), { key: `weir:head:${collection}` })];
  }
  #openHead(collection, stored) {
    const known2 = this.#heads.get(collection);
    if (known2?.stored.equals(stored))
      return known2.head;
    const text = this.open(stored, { key: `weir:head:${collection}` }, () => JSON.stringify(collection));
    const head = headOf(collection, text);
    if (this.#heads.size >= KEPT_HEADS)
      this.#heads.clear();
    this.#heads.set(collection, { stored, head });
    return head;
  }
  async view(collection) {
    const key = headKey(collection);
    const [root, stored] = await this.storage.get([ROOT_KEY, key]);
    this.#checkRoot(root);
    const head = stored ? this.#openHead(collection, stored) : { space: newSpace(), indexes: [], trash: [] };
    return {
      head,
      expected: [
        [ROOT_KEY, root],
        [key, stored]
      ],
      missing: () => [...root ? [] : [this.#sealRoot()], ...stored ? [] : [this.#sealHead(collection, head)]]
    };
  }
  /** `edit` gives a new head, or null to leave it. Resolves to whether it changed. */
  editHead(collection, edit) {
    return this.retry(async () => {
      const { head, expected, missing } = await this.view(collection);
      const edited = edit(head);
      if (!edited)
        return false;
      const root = missing().filter(([key]) => key === ROOT_KEY);
      return await this.storage.write(expected, [...root, this.#sealHead(collection, edited)]) || void 0;
    });
  }
  /** Reads the root, and throws unless these are its keys. */
  async root() {
    const [root] = await this.storage.get([ROOT_KEY]);
    this.#checkRoot(root);
    return root;
  }
  async resealRoot() {
    await this.retry(async () => {
      const root = await this.root();
      if (!root || this.keyring.isCurrent(root.subarray(1)))
        return true;
      return await this.storage.write([[ROOT_KEY, root]], [this.#sealRoot()]) || void 0;
    });
  }
  /** Empties the spaces in a collection's trash, with any that a killed process left there. */
  async sweep(collection) {
    const { trash } = (await this.view(collection)).head;
    if (!trash.length)
      return;
    for (const space of trash)
      for await (const page of this.storage.pages(wholeSpace(space), 16 * PAGE)) {
        const changes = page.map(([key]) => [key, void 0]);
        await this.storage.write([], changes);
      }
    await this.editHead(collection, (head) => ({ ...head, trash: head.trash.filter((one) => !trash.includes(one)) }));
  }
};

// documents/local/database.js
var FLUSHES = [void 0, "each-write", "background"];
var LocalDatabase = class {
  #vault;
  #autoIndex;
  #tier;
  #stores = /* @__PURE__ */ new Map();
  constructor(options) {
    const { folder, storage, autoIndex = true, checkPages, hotBytes = 0, flush } = options;
    if (storage === void 0 && (typeof folder !== "string" || !folder))
      throw new ValidationError("folder must be a path");
    if (typeof autoIndex !== "boolean")
      throw new ValidationError("autoIndex must be true or false");
    if (!Number.isSafeInteger(hotBytes) || hotBytes < 0)
      throw new ValidationError("hotBytes must be a whole number, and not negative");
    if (!FLUSHES.includes(flush))
      throw new ValidationError('flush must be "each-write" or "background"');
    if (flush && storage !== void 0)
      throw new ValidationError("flush is for a folder; a storage flushes as it chooses");
    const keyring2 = sealingOf(options);
    const place = storage === void 0 ? new FolderStorage(folder, checkPages, flush === "background") : storage;
    this.#vault = new Vault(new CheckedStorage(place), keyring2);
    this.#autoIndex = autoIndex;
    this.#tier = hotBytes ? new HotTier(hotBytes) : void 0;
  }
  store(key) {
    const store = this.#stores.get(key) ?? new LocalStore(this.#vault, key, this.#autoIndex, this.#tier);
    this.#stores.set(key, store);
    return store;
  }
  /** Yields the key of each collection. */
  async *#collections() {
    for await (const page of this.#vault.storage.pages(HEADS, PAGE))
      yield* page.map(([name]) => collectionOf(name));
  }
  /** Runs work on the storage once the writes that were asked for before it are over, if the keys are right. */
  #afterWrites(work) {
    return this.#vault.use(async () => {
      await Promise.all(Array.from(this.#stores.values(), (store) => store.settled()));
      await this.#vault.root();
      return work(this.#vault.storage);
    });
  }
  flush() {
    return this.#afterWrites((storage) => storage.flush());
  }
  size() {
    return this.#afterWrites((storage) => storage.size());
  }
  compact() {
    return this.#afterWrites(async (storage) => {
      for await (const key of this.#collections())
        await this.#vault.sweep(key);
      await storage.compact();
    });
  }
  /** Seals everything again. The root goes first, which shuts out any writer that has only an old key. */
  reseal() {
    return this.#vault.use(async () => {
      if (this.#vault.keyring === PLAINTEXT)
        throw new ValidationError("plaintext has no key to change; to seal it, export it into a database with keys");
      const all = { changed: 0, failed: [] };
      await this.#vault.resealRoot();
      for await (const key of this.#collections()) {
        const { changed, failed } = await this.store(key).reseal();
        all.changed += changed;
        for (const id of failed)
          all.failed.push({ key, id });
      }
      return all;
    });
  }
  close() {
    return this.#vault.close().finally(() => this.#tier?.clear());
  }
};

// browser/node/buffer.js
var decoder = new TextDecoder("utf-8", { fatal: true });
function isUtf8(bytes2) {
  try {
    decoder.decode(bytes2);
    return true;
  } catch {
    return false;
  }
}

// browser/gunzip.js
async function* gunzipped(chunks) {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  async function feed() {
    for await (const chunk of chunks)
      await writer.write(chunk);
    await writer.close();
  }
  feed().catch((error) => writer.abort(error)).catch(() => {
  });
  for (let next = await reader.read(); !next.done; next = await reader.read())
    yield Buffer.from(next.value);
}

// core/lines.js
var CHUNK_SIZE = 64 << 10;
var LONGEST_LINE = 32 << 20;
var LF = 10;
var CR = 13;
var OTHER_FORMATS = {
  "504b0304": "a ZIP archive or a workbook",
  d0cf11e0: "a workbook",
  "28b52ffd": "compressed with Zstandard",
  fd377a58: "compressed with xz",
  "50415231": "Parquet",
  fffe0000: "UTF-32",
  "0000feff": "UTF-32"
};
async function peek(chunks) {
  const rest = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < 4) {
    const next = await rest.next();
    if (next.done)
      break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all() {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return [head.subarray(0, 4), all()];
}
async function* gunzip(chunks, name) {
  try {
    yield* gunzipped(chunks, CHUNK_SIZE);
  } catch (error) {
    if (error instanceof ValidationError)
      throw error;
    throw new ValidationError(`${name} is a gzip file that is damaged or cut short: ${messageOf(error)}`);
  }
}
async function* fromUtf16(chunks, encoding, name) {
  const decoder2 = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk) => {
    try {
      return Buffer.from(decoder2.decode(chunk, { stream: chunk !== void 0 }));
    } catch {
      throw new ValidationError(`${name} starts as UTF-16, but is damaged or cut short`);
    }
  };
  for await (const chunk of chunks)
    yield decode(chunk);
  yield decode();
}
async function* wholeLines(chunks, name) {
  let held = [];
  let size = 0;
  for await (const chunk of chunks) {
    const end2 = Math.max(chunk.lastIndexOf(LF), chunk.subarray(0, -1).lastIndexOf(CR)) + 1;
    if (end2) {
      yield Buffer.concat([...held, chunk.subarray(0, end2)]);
      [held, size] = [[], 0];
    }
    held.push(chunk.subarray(end2));
    size += chunk.length - end2;
    if (size > LONGEST_LINE)
      throw new ValidationError(`${name} has a line of over 32 MiB; give one record on each line`);
  }
  if (size)
    yield Buffer.concat(held);
}
function split(text) {
  const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
  if (lines.at(-1) === "")
    lines.pop();
  return lines;
}
async function* linesOf(file, name, warn) {
  let [head, chunks] = await peek(file);
  if (head[0] === 31 && head[1] === 139)
    [head, chunks] = await peek(gunzip(chunks, name));
  const format = OTHER_FORMATS[head.toString("hex")];
  if (format)
    throw new ValidationError(`${name} is ${format}; give text in UTF-8, plain or gzipped`);
  if (encodingOf(head) !== "utf-8")
    chunks = fromUtf16(chunks, encodingOf(head), name);
  let count = 0;
  let windows;
  const decodeLine = (binary, index) => {
    const bytes2 = Buffer.from(binary, "latin1");
    if (isUtf8(bytes2))
      return bytes2.toString();
    if (!windows)
      warn(`line ${count + index + 1} is not UTF-8, so it and others like it are read as Windows-1252`);
    windows ??= new TextDecoder("windows-1252");
    return windows.decode(bytes2, { stream: true });
  };
  for await (const bytes2 of wholeLines(chunks, name)) {
    const lines = isUtf8(bytes2) ? split(bytes2.toString()) : split(bytes2.toString("latin1")).map(decodeLine);
    count += lines.length;
    yield lines.map((line) => line.charCodeAt(0) === 65279 ? line.slice(1) : line);
  }
}

// documents/json-lines.js
function storedRow([idBytes, textBytes]) {
  const [id, text] = [idBytes.toString(), textBytes.toString().trim()];
  if (!isUtf8(idBytes) || !isId(id))
    throw new Error(`the field ${JSON.stringify(id.slice(0, 128))} is no id: 1 to 512 characters, with no control character`);
  if (!isUtf8(textBytes) || !text.startsWith("{"))
    throw new Error(`the document ${JSON.stringify(id)} is not a JSON object`);
  return [id, text];
}
function lineOf([id, text]) {
  return `{"id":${JSON.stringify(id)},"document":${text.replace(/[\r\n]+/g, " ")}}
`;
}
async function* textOf2(pages) {
  for await (const rows of pages)
    if (rows.length)
      yield Buffer.from(rows.map(lineOf).join(""));
}
function closingQuote(json, opening) {
  let at = opening + 1;
  while (json[at] !== '"')
    at += json[at] === "\\" ? 2 : 1;
  return at;
}
function membersOf2(json) {
  const members = [];
  let [depth, start, colon] = [0, json.indexOf("{") + 1, 0];
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"')
      at = closingQuote(json, at);
    else if (character === "{" || character === "[")
      depth++;
    else if (character === "}" || character === "]")
      depth--;
    else if (character === ":" && depth === 1)
      colon = at;
    if (colon > start && (depth === 0 || character === "," && depth === 1)) {
      members.push([JSON.parse(json.slice(start, colon)), json.slice(colon + 1, at).trim()]);
      start = at + 1;
    }
  }
  return members;
}
function only(members, name, hint) {
  const [first, second] = members.filter(([each]) => each === name);
  if (!first)
    throw new ValidationError(`it has no member ${JSON.stringify(name)}${hint}`);
  if (second)
    throw new ValidationError(`it has the member ${JSON.stringify(name)} twice`);
  return first[1];
}
function idOf(text) {
  if (/^-?\d+$/.test(text))
    return checkId(text);
  const value = JSON.parse(text);
  const id = value?.$oid ?? value;
  if (typeof id !== "string")
    throw new ValidationError("its id is not a string or a whole number");
  return checkId(id);
}
function parseObject(line) {
  let value;
  try {
    value = JSON.parse(line);
  } catch {
    const isPart = /^\s*[[{]\s*$|^\s*\[|,\s*$/.test(line);
    throw new ValidationError(`it is not JSON${isPart ? "; give one whole object on each line, with no commas between" : ""}`);
  }
  if (typeof value === "object" && value && !Array.isArray(value))
    return value;
  throw new ValidationError(`it is not an object${Array.isArray(value) ? "; jq -c '.[]' makes lines of an array" : ""}`);
}
function rowOf(line, idField, option) {
  const value = parseObject(line);
  const members = membersOf2(line);
  const isWrapped = idField === void 0;
  const hint = isWrapped ? `; if each line is a document, name the member with its id in ${option}` : "";
  const text = isWrapped ? only(members, "document", hint) : line.trim();
  const id = idOf(only(members, idField ?? "id", hint));
  if (isWrapped && members.length > 2)
    throw new ValidationError(`it has members besides "id" and "document"${hint}`);
  documentText(isWrapped ? value.document : value, "the document");
  if (Buffer.byteLength(text) > MAX_SIZE)
    throw new LimitError("the document is more than 16 MiB");
  return [id, text];
}

// documents/line-reader.js
var MOST_NAMED = 20;
var LineReader = class {
  badCount = 0;
  /** These are the first few bad lines. */
  bad = [];
  #reading;
  constructor(reading) {
    this.#reading = reading;
  }
  get name() {
    return this.#reading.name;
  }
  get complaint() {
    const more = this.badCount > this.bad.length ? [`  and ${this.badCount - this.bad.length} more`] : [];
    const title = `${this.name} has ${this.badCount === 1 ? "a bad line" : `${this.badCount} bad lines`}:`;
    return [title, ...this.bad.map(({ line, reason }) => `  line ${line}: ${reason}`), ...more].join("\n");
  }
  /** Yields the rows. Unless it `skips` a bad line, it gives the rows before it and throws. */
  async *rows(file, skips) {
    const { name, idField, idOption, warn } = this.#reading;
    let number = 0;
    for await (const lines of linesOf(file, name, warn)) {
      const rows = [];
      for (const line of lines) {
        number++;
        try {
          if (line.trim())
            rows.push(rowOf(line, idField, idOption));
        } catch (error) {
          if (!(error instanceof WeirError))
            throw error;
          if (this.badCount++ < MOST_NAMED)
            this.bad.push({ line: number, reason: error.message });
          if (!skips)
            break;
        }
      }
      yield rows;
      if (this.badCount && !skips)
        throw new ValidationError(this.complaint);
    }
  }
};

// documents/place.js
var MOST_ROWS = 2e3;
async function fill(target, pages, onWritten) {
  let [batch, size] = [[], 0];
  const flush = async () => {
    const rows = batch;
    [batch, size] = [[], 0];
    if (rows.length)
      await target.write(rows);
    onWritten?.(rows.length);
  };
  try {
    for await (const rows of pages)
      for (const row of rows) {
        size += row[0].length + row[1].length;
        if (batch.push(row) >= MOST_ROWS || size >= target.batchSize)
          await flush();
      }
  } finally {
    await flush();
  }
}

// documents/local/transfer.js
var checkOptions = optionCheck("import", { idField: true });
function placeOf(store) {
  return {
    batchSize: 512 << 10,
    count: () => store.size(),
    write: (rows) => store.set(rows),
    async *read() {
      for await (const page of store.texts("{}", {}))
        yield page.map(storedRow);
    }
  };
}
function exported(store) {
  const chunks = textOf2(placeOf(store).read());
  return new ReadableStream({
    async pull(controller) {
      const { value } = await chunks.next();
      if (value)
        controller.enqueue(value);
      else
        controller.close();
    },
    cancel: async () => void await chunks.return(void 0)
  });
}
async function* bytesOf2(file) {
  for (let at = 0; at < file.size; at += CHUNK_SIZE)
    yield Buffer.from(await file.slice(at, at + CHUNK_SIZE).arrayBuffer());
}
async function imported(store, file, options = {}) {
  checkOptions(options);
  const { idField } = options;
  if (typeof file?.arrayBuffer !== "function" || typeof file.slice !== "function")
    refuse("what is imported", "a File or a Blob", file);
  if (idField !== void 0 && typeof idField !== "string")
    refuse("idField", "a string", idField);
  const reader = new LineReader({
    name: "the file",
    idField,
    idOption: "idField",
    warn: (message) => process.emitWarning(message, "WeirWarning")
  });
  const rows = () => reader.rows(bytesOf2(file), true);
  let count = 0;
  for await (const some of rows())
    count += some.length;
  if (reader.badCount)
    throw new ValidationError(`${reader.complaint}
Nothing was imported`);
  await fill(placeOf(store), rows());
  return count;
}

// documents/names.js
var PREFIX = "documents:";
function collectionKey(prefix, name) {
  if (typeof name !== "string" || !/^[\w.-]{1,128}$/.test(name))
    throw new ValidationError("a collection's name is 1 to 128 letters, digits, _ . or -");
  return prefix + name;
}

// core/reply-code.js
function hasReplyCode(error, ...codes) {
  return codes.includes(messageOf(error).split(" ", 1)[0]);
}

// documents/redis-store.js
var RETRIES = 100;
var RETRY_MS = 100;
async function onceSettled(call) {
  for (let retry = 0; ; retry++) {
    try {
      return await call();
    } catch (error) {
      if (retry === RETRIES || !hasReplyCode(error, "TRYAGAIN"))
        throw error;
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
  }
}
var RedisStore = class {
  key;
  repeats = true;
  #link;
  constructor(link, key) {
    this.#link = link;
    this.key = key;
  }
  async set(entries2) {
    await this.#link.callWith("CRYPTO.HSET", this.key, entries2.flat());
  }
  get(ids2) {
    return this.#link.callWith("CRYPTO.HMGET", this.key, [...ids2]);
  }
  patch(id, patch) {
    return execute(this.#link, documents.hPatch, [this.key, id, patch]);
  }
  update(id, update) {
    return execute(this.#link, documents.hUpdate, [this.key, id, update]);
  }
  async delete(id) {
    return await this.#link.call("HDEL", this.key, id) === 1;
  }
  async drop() {
    await this.#link.call("UNLINK", this.key);
  }
  size() {
    return this.#link.call("HLEN", this.key);
  }
  async createIndex(path) {
    const step = () => onceSettled(() => execute(this.#link, documents.hIndex, [this.key, path]));
    if (await step())
      return;
    try {
      while (!await step())
        ;
    } catch (error) {
      if (reasonOf(error) === "no-room-for-index")
        await this.dropIndex(path).catch(() => {
        });
      throw error;
    }
  }
  dropIndex(path) {
    return onceSettled(() => execute(this.#link, documents.hUnindex, [this.key, path]));
  }
  async listIndexes() {
    const indexes = await execute(this.#link, documents.hIndexes, [this.key]);
    return indexes.flatMap(({ path, automatic, state }) => path === null ? [] : { path, automatic, ready: state === "ready" });
  }
  async explain(query) {
    return { index: await execute(this.#link, documents.hExplain, [this.key, query]) };
  }
  async *find(query, options) {
    let cursor = "0";
    do {
      const page = await execute(this.#link, documents.hFind, [this.key, cursor, query, options]);
      cursor = page.cursor;
      if (page.documents.length)
        yield page.documents;
    } while (cursor !== "0");
  }
  /** Totals the matches in the client. That is slower, as it fetches each match's numbers, but it can leave out a repeat. */
  async #totalOneByOne(query, path) {
    let totals = NO_TOTALS;
    for await (const page of withoutRepeats(this.find(query, { fields: [beforeIndex(path)] })))
      for (const { document } of page)
        totals = add(totals, totalsOf(document, path));
    return totals;
  }
  async total(query, path) {
    const pages = [];
    let totals = NO_TOTALS;
    let cursor = "0";
    do {
      const page = await execute(this.#link, documents.hAggregate, [
        this.key,
        cursor,
        query,
        path,
        { fingerprints: true }
      ]);
      cursor = page.cursor;
      totals = add(totals, page);
      pages.push(page.fingerprints);
    } while (cursor !== "0");
    const sorted = Float64Array.from(pages.flat()).sort();
    if (sorted.some((fingerprint, index) => fingerprint === sorted[index - 1]))
      totals = await this.#totalOneByOne(query, path);
    return totals;
  }
};

// documents/index.js
var checkOptions2 = optionCheck("createDocuments", {
  client: true,
  folder: true,
  storage: true,
  prefix: true,
  keys: true,
  cipher: true,
  autoIndex: true,
  checkPages: true,
  plaintext: true,
  hotBytes: true,
  flush: true
});
function createDocuments(options) {
  checkOptions2(options);
  const { client, folder, storage, prefix = PREFIX } = objectOf(options, "the options");
  if (typeof prefix !== "string")
    throw new ValidationError("prefix must be a string");
  if ([client, folder, storage].filter((place) => place !== void 0).length !== 1)
    throw new ValidationError("give one of client, folder and storage");
  if (client !== void 0) {
    const link = new Link(client);
    return { collection: (name) => new Collection(new RedisStore(link, collectionKey(prefix, name))) };
  }
  const database = new LocalDatabase(options);
  const store = (name) => database.store(collectionKey(prefix, name));
  const local = {
    collection: (name) => new Collection(store(name)),
    export: (name) => exported(store(name)),
    import: async (name, file, given) => imported(store(name), file, given),
    reseal: () => database.reseal(),
    compact: () => database.compact(),
    size: () => database.size(),
    flush: () => database.flush(),
    close: () => database.close()
  };
  return local;
}
export {
  ConflictError,
  DecryptionError,
  LimitError,
  UnavailableError,
  ValidationError,
  WeirError,
  createDocuments,
  generateKey
};
