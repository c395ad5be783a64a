import { Value } from "../../../json/value";
import { kindFor, Operand } from "../../model/kinds/kind";
import { isMark } from "../../model/kinds/mark";
import { withReservations } from "../../state/reservations";
import { SubjectOperation, SubjectRequest } from "./operation";

/** Shows the features that mean something with no event, and the marks. */
export class ShowSubject extends SubjectOperation {
  name: string = "SUBJECT";
  summary: string = "Returns a subject's counts, sums, distinct counts and marks, as JSON text.";

  protected perform(request: SubjectRequest): Value {
    const known = withReservations(request.load());
    const subject = request.subject;
    const values = Value.object(subject.endFeature - subject.firstFeature);
    for (let index = subject.firstFeature; index < subject.endFeature; index++) {
      const feature = request.policy.feature(index);
      const kind = kindFor(feature);
      if (kind.includesEvent || isMark(feature))
        values.define(
          request.policy.node(feature.name),
          kind.show(feature, known.state(index), new Operand(), request.now),
        );
    }
    return values;
  }
}
