import { join } from "node:path";
import { ValidationError } from "../../core/errors.js";
import { root } from "../../core/package.js";
import { EXIT } from "../command.js";
import { readText } from "../files.js";
import { SERVER_OPTIONS } from "../local-server.js";
import { PolicyFile } from "../policy/file.js";
const POLICY = "examples/policies/login.yaml";
export const demo = {
    name: "demo",
    summary: "Show a policy stopping an attack: on a throwaway server, or with --memory, with only Node",
    options: { memory: { help: "Play an hour at a login form in this process, with no Redis" }, ...SERVER_OPTIONS },
    async run(invocation) {
        const file = new PolicyFile(POLICY, await readText(join(root, POLICY)));
        if (!invocation.has("memory"))
            await (await import("./server.js")).tourOfServer(invocation, file);
        else if (invocation.has("server") || invocation.has("module"))
            throw new ValidationError("--memory starts no server, so it takes neither --server nor --module");
        else
            await (await import("./memory.js")).storyInMemory(invocation, file);
        return EXIT.ok;
    },
};
