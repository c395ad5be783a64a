// A command that needs Redis starts here. node-redis is slow to load and many commands never connect, so this file leaves
// it until one does.
export const CONNECTION_OPTIONS = {
    url: { value: "url", help: "A server or any node of a cluster; rediss:// for TLS (default REDIS_URL, or local)" },
    cacert: { value: "path", help: "The certificate authority to trust for TLS" },
    cert: { value: "path", help: "A client certificate for TLS" },
    "cert-key": { value: "path", help: "The client certificate's private key" },
};
/** Runs `use` on the deployment that the options name, and then closes its connections. */
export async function withDeployment(invocation, use) {
    const deployment = new (await import("./deployment.js")).Deployment(invocation);
    try {
        return await use(deployment);
    }
    finally {
        await deployment.client.close();
    }
}
/** Runs `use` on a stored policy. Any refusal by the server is a plain failure, so a full one is not called unreachable. */
export async function withStoredPolicy(invocation, id, use) {
    try {
        return await withDeployment(invocation, (deployment) => use(deployment.policy(id)));
    }
    catch (error) {
        throw (await import("./deployment.js")).serverRefusal(error);
    }
}
