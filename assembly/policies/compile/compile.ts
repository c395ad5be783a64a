// The front end of DIALECT policy.

import { fail } from "../../abi/call";
import { INVALID_POLICY } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Compilation } from "../../engine/compilation";
import { Scope } from "../../engine/context";
import { Declaration } from "../../engine/dialects/cel/environment";
import { Kind } from "../../engine/dialects/cel/types";
import { failToParse, parse } from "../../json/parse";
import { Value } from "../../json/value";
import { DocumentNode, indexIn } from "../document/node";
import { digest, Hashed } from "../model/digest";
import { PolicyRule } from "../model/plan";
import { Draft } from "./draft";
import { readInput } from "./fields";
import { chooseReserved } from "./reserving";
import { review } from "./review/index";
import { actionOf, MAX_RULES, readRules, ruleGiving } from "./rules";
import { readSubjects } from "./subjects";

const VERSION = 1;
const MAX_CONSTANTS = 1000;
const DEFAULT_LOG_SIZE: i64 = 100_000;
const MAX_LOG_SIZE: i64 = 1_000_000_000;
/** Unless a log states its bound in bytes, it may have this many for each entry, and never less in all than the next. */
const ENTRY_ALLOWANCE: i64 = 1000;
const LEAST_DEFAULT_BYTES: i64 = 16_000_000;

/** The operation of the program's root, which only holds the rest. */
function refuseToEvaluate(call: Value, _: Scope): Value {
  fail("the rule is a policy: send it events with REDISRULE.CHECK");
  return call;
}

function readConstants(draft: Draft, constants: DocumentNode): void {
  const count = constants.members(MAX_CONSTANTS, "constants");
  for (let i = 0; i < count; i++) {
    const name = constants.identifierAt(i).bytes.toString();
    if (name === "input" || name === "now") constants.at(i).reject("the name is repeated: input and now are taken");
    draft.names.add(name, Declaration.constant(constants.at(i).value));
  }
}

function readLog(draft: Draft, log: DocumentNode): void {
  const size = log.allow("max bytes actions").find("max");
  const bytes = log.find("bytes");
  draft.policy.logSize = size ? size.integer(1, MAX_LOG_SIZE) : DEFAULT_LOG_SIZE;
  draft.policy.logBytes = bytes
    ? bytes.integer(1, ENTRY_ALLOWANCE * MAX_LOG_SIZE)
    : max(ENTRY_ALLOWANCE * draft.policy.logSize, LEAST_DEFAULT_BYTES);
  draft.policy.logged = draft.actionsIn(log.find("actions"));
}

function readDocument(draft: Draft, document: DocumentNode): void {
  document.members(256, "members");
  const version = document.get("policy").value;
  if (!version.isNumber || version.asFloat !== VERSION)
    document.get("policy").reject(`this Weir reads only version ${VERSION}`);
  document.allow("policy input subjects rules default constants log description $schema");

  const list = document.section("rules");
  const rules = list ? list.items(MAX_RULES, "rules") : ([] as DocumentNode[]);
  const fallback = document.get("default").word();
  draft.actions.push(fallback);
  for (let i = 0; i < rules.length; i++) {
    const action = actionOf(rules[i]);
    if (indexIn(draft.actions, action) < 0) draft.actions.push(action);
  }

  const input = document.section("input");
  if (input) readInput(draft, input);
  draft.policy.nowSlot = draft.newSlot();
  draft.names.add("now", Declaration.variable(Kind.Timestamp, draft.policy.nowSlot));
  const constants = document.section("constants");
  if (constants) readConstants(draft, constants);
  const subjects = document.section("subjects");
  if (subjects) readSubjects(draft, subjects);
  const log = document.find("log");
  if (log) readLog(draft, log);
  draft.names.seesSubjects = true;
  readRules(draft, rules);
  draft.analysis.swap();
  chooseReserved(draft);
  draft.analysis.swap();
  draft.policy.fallback = draft.records<PolicyRule>([ruleGiving(draft, fallback)]);
}

export function compilePolicy(source: HostBytes, job: Compilation): void {
  job.reason = INVALID_POLICY;
  const document = parse(source, <i32>source.length);
  if (!document) failToParse(INVALID_POLICY);
  const root = job.out.begin(refuseToEvaluate, 0, 0);
  const draft = new Draft(job);
  draft.policy.sourceHash = digest(Hashed.Call, source.read());
  readDocument(draft, new DocumentNode(document as Value, job));
  if (job.warnings) review(draft);
  draft.finish();
  job.out.end(root);
}
