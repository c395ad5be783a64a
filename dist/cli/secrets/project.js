// This file finds the project, environment and keys that the options name.
import { MissingSecretError, ValidationError } from "../../core/errors.js";
import { createSecrets } from "../../secrets/project.js";
import { EXIT } from "../command.js";
import { CONNECTION_OPTIONS, withDeployment } from "../connecting.js";
import { readBytes } from "../files.js";
export const KEYFILE_OPTION = {
    value: "path",
    help: "The key file (default WEIR_KEYFILE, or the keys in WEIR_KEYS)",
};
export const OPTIONS = {
    project: { value: "name", help: "The project (default WEIR_PROJECT)" },
    env: { value: "name", help: "The environment (default WEIR_ENV, or development)" },
    keyfile: KEYFILE_OPTION,
    ...CONNECTION_OPTIONS,
};
const NO_KEYS = "give --keyfile, or set WEIR_KEYFILE or WEIR_KEYS";
function givenKeys({ option }) {
    const { WEIR_KEYFILE, WEIR_KEYS } = process.env;
    const keyfile = option("keyfile") ?? WEIR_KEYFILE;
    return keyfile ? readBytes(keyfile, "the key file") : WEIR_KEYS;
}
export function keysOf(invocation) {
    const keys = givenKeys(invocation);
    if (!keys)
        throw new ValidationError(NO_KEYS);
    return keys;
}
export function selectionOf(invocation) {
    const { WEIR_PROJECT, WEIR_ENV, WEIR_SERVICE_TOKEN: token } = process.env;
    const project = invocation.option("project") ?? WEIR_PROJECT;
    if (!project)
        throw new ValidationError("give --project, or set WEIR_PROJECT");
    const environment = invocation.option("env") ?? (WEIR_ENV || "development");
    const keys = givenKeys(invocation);
    if (keys)
        return { project, environment, keys };
    if (token)
        return { project, environment, token };
    throw new ValidationError(`${NO_KEYS}, or WEIR_SERVICE_TOKEN`);
}
export function secretsOn(deployment, selection) {
    return createSecrets({ client: deployment.client, ...selection, deadline: "30s" });
}
export function withSecrets(invocation, use) {
    const selection = selectionOf(invocation);
    return withDeployment(invocation, (deployment) => use(secretsOn(deployment, selection)));
}
export function command(spec, run) {
    return {
        ...spec,
        name: `secrets ${spec.name}`,
        options: { ...spec.options, ...OPTIONS },
        async run(invocation) {
            const output = await withSecrets(invocation, (secrets) => run(secrets, invocation));
            if (output)
                invocation.print(...output);
            return EXIT.ok;
        },
    };
}
export const DANGLING = "refers to a secret that is not set, so weir secrets run will fail";
/** Returns the names whose references lead to a secret that is not set. */
export function dangling(loaded) {
    return loaded.names.filter((name) => {
        try {
            loaded.get(name);
            return false;
        }
        catch (error) {
            return error instanceof MissingSecretError;
        }
    });
}
