import type { PolicyOperations } from "../policy/operations.js";
import type { Invocation, Option } from "./command.js";
import type { Deployment } from "./deployment.js";
export declare const CONNECTION_OPTIONS: Record<string, Option>;
/** Loads the one file that needs node-redis, which a project may not have. */
export declare function loadDeployment(): Promise<typeof import("./deployment.js")>;
/** Runs `use` on the deployment that the options name, and then closes its connections. */
export declare function withDeployment<T>(invocation: Invocation, use: (deployment: Deployment) => Promise<T>): Promise<T>;
/** Runs `use` on a stored policy. Any refusal by the server is a plain failure, so a full one is not called unreachable. */
export declare function withStoredPolicy<T>(invocation: Invocation, id: string, use: (policy: PolicyOperations) => Promise<T>): Promise<T>;
