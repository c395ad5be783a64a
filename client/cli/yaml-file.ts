// This file reads YAML or JSON, and makes errors that point into it.

import { ValidationError } from "../core/errors.js";
import { type Position, positionAt, YamlError } from "../core/yaml/positions.js";
import { readYaml, type YamlNode } from "../core/yaml/tree.js";
import { pointAt } from "./caret.js";
import { readText } from "./files.js";

/** These options say how a file is read. */
export interface YamlOptions {
  /** Keeps the file's lines out of every error. */
  isSecret?: boolean;
  read?(text: string): YamlNode;
}

/** This is a parsed file, with the place of each of its nodes. */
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

  /** Returns an error with the file, line and column, and a caret. `offset` is a node's `offset` or `nameOffset`. */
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
