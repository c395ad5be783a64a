// This takes the place of connections/link.ts.

import { ValidationError } from "../core/errors.js";

export class Link {
  constructor() {
    throw new ValidationError("a browser cannot connect to Redis; give folder or storage in place of client");
  }
}
