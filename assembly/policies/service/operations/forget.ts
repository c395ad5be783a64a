import { Value } from "../../../json/value";
import { NOTHING } from "../../model/encoding";
import { Change } from "../store";
import { Changes, SubjectOperation, SubjectRequest } from "./operation";

/** Deletes a subject's state, even one that cannot be read. It finds whether there was one. */
export class ForgetSubject extends SubjectOperation {
  name: string = "FORGET";
  summary: string = "Deletes a subject's state. Returns 1 if it had any.";
  changes: Changes = Changes.Removes;

  protected perform(request: SubjectRequest): Value {
    const exists = request.store.has(request.key);
    if (exists) request.store.plan(new Change(request.key, NOTHING, 0, false));
    request.found = <i64>exists;
    return Value.boolean(exists);
  }
}
