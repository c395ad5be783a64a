import { EXIT } from "./command.js";
import { SERVER_OPTIONS, withThrowawayServer } from "./local-server.js";
export const serve = {
    name: "serve",
    summary: "Run a local Redis with Weir, which stores nothing, until Ctrl-C",
    options: {
        port: { value: "number", help: "The port on 127.0.0.1 (default a free one)" },
        keyfile: { value: "path", help: "The key file (default a throwaway key)" },
        ...SERVER_OPTIONS,
    },
    run: (invocation) => withThrowawayServer(invocation, async ({ port, interrupted }) => {
        invocation.print({ port, url: `redis://127.0.0.1:${port}` }, `Redis with Weir is running. Stop it with Ctrl-C, and connect with:\n\n  redis-cli -p ${port}\n`);
        await interrupted;
        return EXIT.ok;
    }),
};
