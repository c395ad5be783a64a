import { type Invocation } from "../command.js";
import type { Deployment } from "../deployment.js";
export declare function check(invocation: Invocation, deployment: Deployment): Promise<number>;
