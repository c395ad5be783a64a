// The commands on one subject of a policy.
import { toWeirError, ValidationError } from "../../core/errors.js";
import { HelpDesk } from "../../guards/help-desk.js";
import { columns, EXIT } from "../command.js";
import { CONNECTION_OPTIONS, withDeployment } from "../deployment.js";
/** A deployment follows redirections, so it needs no route. The desk finds out from the server whether it is a cluster. */
function senderOf(deployment) {
    return {
        isCluster: false,
        fullName: (key) => key,
        send: (_, args) => deployment.send(args).catch((error) => {
            throw toWeirError(error);
        }),
    };
}
function deskCommand(name, operands, summary, visit) {
    return {
        name: `policy ${name}`,
        operands: ["id", "subject", "subject-id", ...operands],
        summary,
        options: CONNECTION_OPTIONS,
        run: (invocation) => withDeployment(invocation, async (deployment) => {
            const [id = "", subject = "", subjectId = "", ...rest] = invocation.operands;
            const [data, text] = await visit(new HelpDesk(senderOf(deployment), id), subject, subjectId, rest);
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
    await desk.mark(subject, id, name, lifts ? 0 : duration);
    const text = lifts ? `Lifted ${name} from ${subject} ${id}` : `Marked ${subject} ${id} as ${name} for ${duration}`;
    return [{ mark: name, duration }, text];
});
export const forget = deskCommand("forget", [], "Delete a subject's counts and marks, but not its secrets", async (desk, subject, id) => {
    const forgotten = await desk.forget(subject, id);
    return [{ forgotten }, `${forgotten ? "Forgot" : "Nothing was known about"} ${subject} ${id}`];
});
