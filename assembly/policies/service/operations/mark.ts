import { NO_SUCH_MARK } from "../../../abi/errors";
import { Value } from "../../../json/value";
import { isNoTime, parseInterval } from "../../../values/intervals";
import { NOTHING } from "../../model/encoding";
import { isMark, MARK } from "../../model/kinds/mark";
import { Changes, SubjectOperation, SubjectRequest } from "./operation";

/** Sets or lifts a mark. It finds the milliseconds that the mark had left. */
export class MarkSubject extends SubjectOperation {
  name: string = "MARK";
  summary: string = "Sets a subject's mark for a duration. 0 lifts it, and restarts its list.";
  operands: string[] = ["mark", "duration"];
  changes: Changes = Changes.Writes;

  protected perform(request: SubjectRequest): Value {
    const name = request.operands[0];
    const length = request.operands[1];
    const duration: i64 = isNoTime(length) ? 0 : parseInterval(length, "the duration");
    const known = request.load();
    for (let index = request.subject.firstFeature; index < request.subject.endFeature; index++) {
      const feature = request.policy.feature(index);
      if (!isMark(feature) || !request.policy.text(feature.name).equals(name)) continue;
      const state = known.state(index);
      request.found = MARK.timeLeft(state, request.now);
      known.set(index, duration ? MARK.setFor(feature, state, duration, request.now) : NOTHING);
      request.store.keep(request.key, known, request.now);
      return Value.null;
    }
    NO_SUCH_MARK.fail(name.quoted());
    return Value.null;
  }
}
