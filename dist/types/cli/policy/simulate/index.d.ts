import { type Command } from "../../command.js";
import { type SimulatedEvent } from "./traffic.js";
/** Yields the text of a file of events, in pieces. */
export declare function fileOf(events: Iterable<SimulatedEvent>, format: "jsonl" | "csv"): Generator<string>;
export declare const simulate: Command;
