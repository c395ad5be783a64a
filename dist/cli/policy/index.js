const COMMANDS = new Map([
    ["check", async () => (await import("./check.js")).check],
    ["test", async () => (await import("./test.js")).test],
    ["types", async () => (await import("./types.js")).types],
    ["backtest", async () => (await import("./backtest/index.js")).backtest],
    ["simulate", async () => (await import("./simulate/index.js")).simulate],
    ["push", async () => (await import("./stored.js")).push],
    ["pull", async () => (await import("./stored.js")).pull],
    ["show", async () => (await import("./desk.js")).show],
    ["mark", async () => (await import("./desk.js")).mark],
    ["forget", async () => (await import("./desk.js")).forget],
]);
/** Loads the command that a word names, or else all of them. */
export function policyCommands(word) {
    const named = COMMANDS.get(word);
    return Promise.all((named ? [named] : [...COMMANDS.values()]).map((load) => load()));
}
