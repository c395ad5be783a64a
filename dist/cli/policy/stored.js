// These commands store and fetch a policy, which is a rule of the dialect `policy`.
import { isSealed } from "../../core/policy-text.js";
import { EXIT } from "../command.js";
import { CONNECTION_OPTIONS, withStoredPolicy } from "../connecting.js";
import { readText } from "../files.js";
import { deliver, PULL_OPTIONS, PUSH_OPTIONS, Push } from "../rule/transfer.js";
import { PolicyFile } from "./file.js";
import { toYaml } from "./layout.js";
import { reportWarnings, WARNING_OPTIONS } from "./warnings.js";
const NOT_REVIEWED = "the server has an earlier release of Weir, which does not look for traps; use weir policy check";
export const push = {
    name: "policy push",
    operands: ["id", "policy-file"],
    summary: "Store a policy from YAML or JSON. It stays confidential",
    options: { ...PUSH_OPTIONS, ...WARNING_OPTIONS, ...CONNECTION_OPTIONS },
    async run(invocation) {
        const [id = "", path = ""] = invocation.operands;
        const request = new Push(invocation);
        const text = await readText(path);
        return withStoredPolicy(invocation, id, async (policy) => {
            const { old, options, version } = await request.prepare(policy.info());
            if (old && old.dialect !== "policy")
                throw new Error(`${id} is a ${old.dialect} rule, whose callers a policy would break; weir rule delete removes it`);
            const { confidential } = options;
            const file = new PolicyFile(path, text, confidential);
            const inFile = (error) => {
                throw file.located(error);
            };
            const found = await policy.review(file.json, options).catch(inFile);
            const warnings = found ? file.locatedWarnings(found) : [NOT_REVIEWED];
            reportWarnings(invocation, warnings);
            await policy.put(file.json, options).catch(inFile);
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
    async run(invocation) {
        const [id = "", path = ""] = invocation.operands;
        const text = await withStoredPolicy(invocation, id, async (policy) => {
            const { dialect } = await policy.info();
            if (dialect !== "policy")
                throw new Error(`${id} is a ${dialect} rule, not a policy; use weir rule pull`);
            return policy.get({ reveal: invocation.has("reveal") });
        });
        const staysAsItIs = isSealed(text) || (path ? /\.json$/i.test(path) : invocation.has("json"));
        deliver(invocation, "policy", staysAsItIs ? text : toYaml(text));
        return EXIT.ok;
    },
};
