// A command that needs Redis starts here. node-redis is slow to load and many commands never connect, so this file leaves
// it until one does.
export const CONNECTION_OPTIONS = {
    url: { value: "url", help: "A server or any node of a cluster; rediss:// for TLS (default REDIS_URL, or local)" },
    cacert: { value: "path", help: "The certificate authority to trust for TLS" },
    cert: { value: "path", help: "A client certificate for TLS" },
    "cert-key": { value: "path", help: "The client certificate's private key" },
};
/** Loads the one file that needs node-redis, which a project may not have. */
export async function loadDeployment() {
    try {
        return await import("./deployment.js");
    }
    catch (error) {
        const { code, message } = error;
        if (code !== "ERR_MODULE_NOT_FOUND" || !message.includes("package 'redis'"))
            throw error;
        throw new Error('this command talks to Redis through the package "redis", which is missing; run npm install redis');
    }
}
/** Runs `use` on the deployment that the options name, and then closes its connections. */
export async function withDeployment(invocation, use) {
    const deployment = new (await loadDeployment()).Deployment(invocation);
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
        throw (await loadDeployment()).serverRefusal(error);
    }
}
