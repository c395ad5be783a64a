// A second entry point, which scripts/generate runs with no host. It gives as JSON what the guest declares of itself.

import { keepDeclarations } from "./abi/arena";
import { Bytes } from "./abi/bytes";
import { REASONS, Reason } from "./abi/errors";
import { resetBudget } from "./json/budget";
import { arrayOf, objectOf } from "./json/build";
import { print } from "./json/print";
import { Value } from "./json/value";

keepDeclarations();

function ofReason(reason: Reason): Value {
  return objectOf("code thrownAs meaning opening ending", [
    Value.text(reason.code),
    Value.text(reason.thrownAs),
    Value.text(reason.meaning),
    Value.text(reason.opening),
    Value.text(reason.ending),
  ]);
}

/** Returns the address and then the length of the text, as two 32-bit numbers. */
export function declarations(): Bytes {
  resetBudget();
  return print(objectOf("reasons", [arrayOf(REASONS.map<Value>((reason: Reason) => ofReason(reason)))]));
}
