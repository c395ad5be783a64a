import { type ChildProcess } from "node:child_process";
/** Passes signals on to a child. A terminal sends Ctrl-C to the whole group, and many programs take a second one for "stop at once". */
export declare function passSignalsTo(child: () => ChildProcess): void;
