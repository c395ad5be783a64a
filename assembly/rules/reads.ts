import { leadsInto, Reader } from "../json/unread";
import { Type, Value } from "../json/value";
import { Op, SPREADS } from "./ops";
import { Program } from "./program";

/** Whether a call can reach a member that no string in the program names. */
function looksAnywhere(call: Value): bool {
  const op = <Op>(call.op & ~SPREADS);
  if (op < Op.Var || op > Op.MissingSome) return false;
  const paths = op < Op.Missing ? 1 : call.length;
  let path = call.first;
  for (let i = 0; i < paths; i++) {
    if (!call.length || !path.is(Type.String) || !path.length) return true;
    path = path.next;
  }
  return false;
}

/** Whether a program may read this member of its input. It errs towards yes: any of its strings may be a path. */
export function programReads(program: Program, name: Value): bool {
  const end = program.root.next.address;
  for (let node = program.root; node.address < end; node = node.first)
    if (node.is(Type.String) ? leadsInto(node, name) : node.is(Type.Call) && looksAnywhere(node)) return true;
  return false;
}

export class ProgramReader extends Reader {
  constructor(private program: Program) {
    super();
  }

  reads(name: Value): bool {
    return programReads(this.program, name);
  }
}
