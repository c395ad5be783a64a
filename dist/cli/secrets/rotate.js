import { DecryptionError, MissingSecretError, ValidationError } from "../../core/errors.js";
import { keyIdOf } from "../../secrets/envelope.js";
import { readKeys } from "../../secrets/strength.js";
import { EXIT } from "../command.js";
import { withDeployment } from "../connecting.js";
import { OPTIONS, secretsOn, selectionOf } from "./project.js";
async function environmentsOf(deployment, project) {
    const start = `secrets:{${project}:`;
    const found = new Set();
    for (const { address, primary } of await deployment.nodes())
        if (primary)
            for await (const keys of deployment.scan(address, ["MATCH", `${start}*}`, "TYPE", "hash"]))
                for (const key of keys)
                    found.add(key.toString().slice(start.length, -1));
    return [...found].sort();
}
export const rotate = {
    name: "secrets rotate",
    summary: "Seal an environment's secrets, and their history, again with the first key, and give its tokens the keys",
    options: { "all-envs": { help: "Every environment of the project" }, ...OPTIONS },
    run: (invocation) => withDeployment(invocation, async (deployment) => {
        const selection = selectionOf(invocation);
        if (!("keys" in selection))
            throw new ValidationError("rotating needs the keys, and not a service token");
        const selected = secretsOn(deployment, selection);
        const all = invocation.has("all-envs");
        const known = await environmentsOf(deployment, selection.project).catch((error) => {
            // A user with rights to one environment may not be able to look for others.
            if (all || !deployment.isRefusal(error))
                throw error;
            return selected.list().then(({ size }) => (size ? [selection.environment] : []));
        });
        const environments = known.filter((environment) => all || environment === selection.environment);
        if (!environments.length)
            throw new MissingSecretError("there are no secrets there; check --project and --env");
        const changed = new Map();
        const failures = [];
        for (const environment of environments) {
            try {
                changed.set(environment, await secretsOn(deployment, { ...selection, environment }).rotate());
            }
            catch (error) {
                if (!(error instanceof DecryptionError))
                    throw error;
                failures.push({ environment, error: error.message });
            }
        }
        const others = known.filter((environment) => !environments.includes(environment));
        const oldKeys = readKeys(selection.keys).slice(1).map(keyIdOf);
        const lines = [
            ...[...changed].map(([environment, count]) => `Sealed ${count} values of ${environment} again.`),
            ...failures.map(({ environment, error }) => `Failed on ${environment}: ${error}`),
            ...(others.length ? [`This was partial: it left out ${others.join(", ")}. --all-envs takes them too.`] : []),
            ...oldKeys.map((id) => `Keep key ${id} until weir rotate --check --key-id ${id} passes.`),
        ];
        invocation.print({ changed: Object.fromEntries(changed), failures, others }, lines.join("\n"));
        return failures.length ? EXIT.failed : EXIT.ok;
    }),
};
