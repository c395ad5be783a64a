import { Policy } from "../../engine/index.js";
import { type Command, EXIT } from "../command.js";
import { readPolicyFile } from "./file.js";

export const check: Command = {
  name: "policy check",
  operands: ["policy-file..."],
  summary: "Check policies in YAML or JSON, with no server",
  async run({ operands, print }) {
    for (const path of operands) {
      const file = await readPolicyFile(path);
      try {
        new Policy(file.json);
      } catch (error) {
        throw file.located(error);
      }
    }
    print({ valid: operands }, operands.map((path) => `${path} is a valid policy`).join("\n"));
    return EXIT.ok;
  },
};
