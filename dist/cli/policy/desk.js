// These commands look at and change one subject of a policy.
import { ValidationError } from "../../core/errors.js";
import { columns, EXIT } from "../command.js";
import { CONNECTION_OPTIONS, withDeployment } from "../connecting.js";
/** Returns the id as it was typed, unless the subject that was changed is a network, which may be wider. */
function shownId(given, changed) {
    return /\/\d+(\||$)/.test(changed) ? changed : given;
}
function deskCommand(name, operands, summary, visit) {
    return {
        name: `policy ${name}`,
        operands: ["id", "subject", "subject-id", ...operands],
        summary,
        options: CONNECTION_OPTIONS,
        run: (invocation) => withDeployment(invocation, async (deployment) => {
            const [id = "", subject = "", subjectId = "", ...rest] = invocation.operands;
            const [data, text] = await visit(deployment.policy(id), subject, subjectId, rest);
            invocation.print({ id, subject, subjectId, ...data }, text);
            return EXIT.ok;
        }),
    };
}
export const show = deskCommand("show", [], "Show a subject's counts and marks", async (desk, subject, id) => {
    const values = await desk.show(subject, id);
    const rows = Object.entries(values).map(([name, value]) => [name, `${value}`]);
    return [{ values }, columns(rows) || `The subject ${subject} has no counts or marks.`];
});
export const mark = deskCommand("mark", ["mark", "duration"], "Set a subject's mark for a time, such as 1h; 0 lifts it", async (desk, subject, id, [name = "", duration = ""]) => {
    const lifts = /^0(ms|s|sec|m|min|h|d)?$/i.test(duration);
    if (!lifts && !/^\d+(\.\d+)? ?(ms|s|sec|m|min|h|d)$/i.test(duration))
        throw new ValidationError("the duration must be a number and a unit, such as 15min or 7d, or 0 to lift the mark");
    const length = lifts ? 0 : duration;
    const { id: changed = id, found } = await desk.mark(subject, id, name, length);
    const lifted = found === false ? `The mark ${name} was not on for` : `Lifted ${name} from`;
    const whom = `${subject} ${shownId(id, changed)}`;
    const text = lifts ? `${lifted} ${whom}` : `Marked ${whom} as ${name} for ${duration}`;
    return [{ mark: name, duration, changed, wasOn: found }, text];
});
export const forget = deskCommand("forget", [], "Delete a subject's counts and marks, but not its secrets", async (desk, subject, id) => {
    const { id: changed = id, found } = await desk.forget(subject, id);
    return [
        { forgotten: found, changed },
        `${found ? "Forgot" : "Nothing was known about"} ${subject} ${shownId(id, changed)}`,
    ];
});
