/** This is how the server's refusal starts. */
export declare const TOO_MANY_CLIENTS = "ERR max number of clients";
/** This is where a client connects to, as both libraries write it. */
export interface Endpoint {
    host?: string;
    port?: number;
    path?: string | null;
    tls?: unknown;
}
/** Resolves to whether the server turns a new connection away for having too many. Under TLS it hangs up without a word. */
export declare function isFull({ host, port, path, tls }: Endpoint): Promise<boolean>;
