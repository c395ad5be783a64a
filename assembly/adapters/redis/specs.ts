import { eachOperation } from "../../policies/service/operations/index";
import { Changes, SubjectOperation } from "../../policies/service/operations/operation";
import { Args, Handler } from "../../redis/args";
import { Kind } from "../../redis/key";
import { Access, declareType, Family, Spec } from "../../redis/spec";
import { Argument, block, integer, key, text, token } from "../../redis/spec-arguments";
import { ID_PREFIX, ID_SUFFIX } from "../../rules/store";
import { checkEvent } from "./checking";
import { FIRST_OPERAND, runOnSubject } from "./help-desk";
import { listKeys, showLayout } from "./layout";
import { readLog } from "./log";
import { reserveEvent, resolveEvent, settleEvent } from "./rounds";
import { checkStored, setState } from "./stored";

const STEP = "O(N) for N bytes of input, policy and state, within a budget";

function option(keyword: string, name: string): Argument {
  return text(name).after(keyword).optional();
}

function declaredKeys(spec: i32): Argument[] {
  return [
    key("key", spec).after("KEY").optional().repeated(),
    key("secret", spec).after("SECRET").optional().repeated(),
  ];
}

/** Declares every keyword of `Request` that has an operand. */
function withKeywords(spec: Spec): Spec {
  const others = ["EVENT", "ID", "TICKET", "VIEW", "OUTCOME", "POLICY"];
  for (let i = 0; i < others.length; i++) spec.keyword(others[i], 1);
  return spec.keyword("KEY", 1, 1, Access.ReadUpdate).keyword("SECRET", 1, 1);
}

function onInline(): Argument[] {
  return [text("name"), text("policy"), text("json")];
}

function declareRound(spec: Spec, fixed: Argument[], options: Argument[]): void {
  withKeywords(
    spec
      .costs(STEP)
      .secret(2)
      .keysAfterKeywords(4 + fixed.length),
  )
    .args(
      onInline()
        .concat(fixed)
        .concat([option("EVENT", "event")])
        .concat(options)
        .concat([option("POLICY", "text")])
        .concat(declaredKeys(0)),
    )
    .register();
}

/** Gives each operation on a subject its command. */
class HelpDesk {
  constructor(private rules: Family) {}

  visit<Declared>(): void {
    this.register(instantiate<Declared>(), (args: Args): void => runOnSubject(instantiate<Declared>(), args));
  }

  private register(operation: SubjectOperation, handler: Handler): void {
    const operands = operation.operands.map<Argument>((name: string) => text(name));
    const form = block("inline", [text("name"), text("policy")])
      .after("INLINE")
      .optional();
    const list = [key("id"), text("subject"), text("subject-id")].concat(operands).concat([form]);
    const spec = this.rules
      .command(operation.name, handler, operation.summary)
      .integerAlias(ID_PREFIX, ID_SUFFIX)
      .costs("O(N) for N bytes of state")
      .secret(3);
    if (operation.changes === Changes.Nothing) spec.reveals().keys(Access.Read);
    else {
      list.push(token("WITHREPORT").optional());
      const changing = operation.changes === Changes.Writes ? spec.writes() : spec.removes();
      changing.keyReadBy(Access.Read, ["INLINE"], FIRST_OPERAND + operands.length);
    }
    spec.args(list).register();
  }
}

function declareHelpDesk(rules: Family): void {
  eachOperation<HelpDesk>(new HelpDesk(rules));
  rules
    .command("LOG", readLog, "Returns ids and JSON entries from a policy's log, opened if they are sealed.")
    .reveals()
    .costs("O(N) for N bytes of entries")
    .keys(Access.Read)
    .args([key(), option("AFTER", "entry-id"), integer("count").after("COUNT").optional()])
    .register();
}

function declareRounds(rules: Family): void {
  const dryRun = token("DRYRUN").optional();
  rules
    .command("LAYOUT", showLayout, "Returns how a policy's keys are named, as JSON text.")
    .reveals()
    .costs("O(N) for N bytes of policy")
    .secret(1)
    .args([text("policy")])
    .register();
  rules
    .command("KEYS", listKeys, "Returns the keys that an event touches.")
    .reveals()
    .costs(STEP)
    .secret(2)
    .args(onInline().concat([option("EVENT", "event"), option("ID", "token"), option("POLICY", "text")]))
    .register();
  declareRound(
    rules
      .command("RESERVE", reserveEvent, "Counts an event with the subjects in one slot, and returns a view of them.")
      .writes(),
    [text("ticket")],
    [dryRun],
  );
  declareRound(
    rules
      .command(
        "RESOLVE",
        resolveEvent,
        "As REDISRULE.CHECK, with the policy inline, and each key declared or in a view.",
      )
      .writes(),
    [],
    [
      option("ID", "token"),
      dryRun,
      token("WITHVALUES").optional(),
      option("TICKET", "ticket"),
      option("VIEW", "view").repeated(),
    ],
  );
  declareRound(
    rules
      .command("SETTLE", settleEvent, "Records a reserved event's outcome in one slot or, with none, takes it back.")
      .removes(),
    [text("ticket")],
    [option("OUTCOME", "outcome")],
  );
}

export function declarePolicies(rules: Family): void {
  const check = rules
    .command(
      "CHECK",
      checkEvent,
      "Runs an event through a policy. Returns the action, the rule, the wait and the shadow rules.",
    )
    .writes()
    .costs(STEP)
    .secret(2)
    .integerAlias(ID_PREFIX, ID_SUFFIX)
    .keys(Access.Read);
  const options = [
    option("EVENT", "event"),
    option("ID", "token"),
    token("DRYRUN").optional(),
    token("WITHVALUES").optional(),
  ];
  withKeywords(check.keysAfterKeywords(3, Access.Read))
    .args([key("id"), text("json")].concat(options).concat(declaredKeys(1)))
    .register();
  declareHelpDesk(rules);
  declareRounds(rules);
  rules
    .command("SETSTATE", setState, "Sets subjects' stored states. Replication and the AOF use it.")
    .writes()
    .category("dangerous")
    .costs("O(N) for N bytes of state")
    .secret(2)
    .keys(Access.Overwrite, 1, 2)
    .args([block("pair", [key(), text("state")]).repeated()])
    .register();
  declareType(Kind.Subject, "weir-subj", "REDISRULE.SETSTATE", checkStored);
}
