// The registry of operations on one subject. A server gets a command for each, and the engine an action.

import { ForgetSubject } from "./forget";
import { MarkSubject } from "./mark";
import { ShowSubject } from "./show";

/** Gives each operation's class to `visitor.visit`, as an adapter may need a function of its own for each. */
export function eachOperation<Visitor>(visitor: Visitor): void {
  visitor.visit<ShowSubject>();
  visitor.visit<MarkSubject>();
  visitor.visit<ForgetSubject>();
}
