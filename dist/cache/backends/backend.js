import { LimitError } from "../../core/errors.js";
/** A backend refused a value for its size, which is no sign that it is failing. */
export class TooLarge extends LimitError {
    name = "LimitError";
}
