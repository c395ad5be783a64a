// Storing and fetching a policy, which is a rule of the dialect `policy`.
import { messageOf } from "../../core/errors.js";
import { isSealed } from "../../core/policy-text.js";
import { EXIT } from "../command.js";
import { CONNECTION_OPTIONS, withDeployment } from "../deployment.js";
import { readText } from "../files.js";
import { deliver, describe, fetchText, PULL_OPTIONS, PUSH_OPTIONS, Push } from "../rule/transfer.js";
import { PolicyFile } from "./file.js";
import { toYaml } from "./layout.js";
import { reportWarnings, WARNING_OPTIONS } from "./warnings.js";
export const push = {
    name: "policy push",
    operands: ["id", "policy-file"],
    summary: "Store a policy from YAML or JSON. It stays confidential",
    options: { ...PUSH_OPTIONS, ...WARNING_OPTIONS, ...CONNECTION_OPTIONS },
    async run(invocation) {
        const [id = "", path = ""] = invocation.operands;
        const request = new Push(invocation);
        const text = await readText(path);
        return withDeployment(invocation, async (deployment) => {
            const { old, confidential, version, put } = await request.prepare(deployment, id);
            if (old && old.dialect !== "policy")
                throw new Error(`${id} is a ${old.dialect} rule, whose callers a policy would break; weir rule delete removes it`);
            const file = new PolicyFile(path, text, confidential);
            const store = (...options) => put(file.json, ["DIALECT", "policy", ...options]).catch((error) => {
                throw file.located(error);
            });
            const warnings = await store("DRYRUN").then((found) => file.locatedWarnings(found), (error) => {
                if (!/is not DIALECT/.test(messageOf(error)))
                    throw error;
                return ["the server has an earlier release of Weir, which does not look for traps; use weir policy check"];
            });
            reportWarnings(invocation, warnings);
            await store();
            invocation.print({ id, version, confidential, ...(warnings.length ? { warnings } : {}) }, `Stored ${confidential ? "confidential " : ""}policy ${id} as version ${version}`);
            return EXIT.ok;
        });
    },
};
export const pull = {
    name: "policy pull",
    operands: ["id", "[file]"],
    summary: "Print a stored policy as YAML, or write it to a file; a .json file gets JSON",
    options: { ...PULL_OPTIONS, ...CONNECTION_OPTIONS },
    run: (invocation) => withDeployment(invocation, async (deployment) => {
        const [id = "", path = ""] = invocation.operands;
        const { dialect } = await describe(deployment, id);
        if (dialect !== "policy")
            throw new Error(`${id} is a ${dialect} rule, not a policy; use weir rule pull`);
        const text = await fetchText(invocation, deployment);
        const staysAsItIs = isSealed(text) || (path ? /\.json$/i.test(path) : invocation.has("json"));
        deliver(invocation, "policy", staysAsItIs ? text : toYaml(text));
        return EXIT.ok;
    }),
};
