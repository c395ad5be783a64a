// A file of YAML or JSON, and errors that point into it.

import { ValidationError } from "../core/errors.js";
import { type Position, positionAt, YamlError } from "../core/yaml/positions.js";
import { readYaml, type YamlNode } from "../core/yaml/tree.js";
import { pointAt } from "./caret.js";
import { readText } from "./files.js";

export interface YamlOptions {
  /** No error shows a line of it. */
  isSecret?: boolean;
  read?(text: string): YamlNode;
}

export class YamlFile {
  readonly root: YamlNode;
  readonly isSecret: boolean;

  constructor(
    readonly path: string,
    readonly text: string,
    { isSecret = false, read = readYaml }: YamlOptions = {},
  ) {
    this.isSecret = isSecret;
    try {
      this.root = read(text);
    } catch (error) {
      throw error instanceof YamlError ? this.#error(error.position, error.detail) : error;
    }
  }

  /** With the file, line and column, and a caret. `offset` is a node's `offset` or `nameOffset`. */
  errorAt(offset: number, reason: string): ValidationError {
    return this.#error(positionAt(this.text, offset), reason);
  }

  #error({ line, column }: Position, reason: string): ValidationError {
    const excerpt = this.isSecret ? "" : pointAt(this.text.split("\n")[line - 1] ?? "", column);
    return new ValidationError(`${this.path}:${line}:${column}: ${reason}${excerpt}`);
  }
}

export async function readYamlFile(path: string): Promise<YamlFile> {
  return new YamlFile(path, await readText(path));
}
