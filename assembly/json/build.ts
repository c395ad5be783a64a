// Builds the JSON values with which the guest describes things. None of this is for a hot path.

import { Value } from "./value";

export function arrayOf(items: Value[]): Value {
  const array = Value.array(items.length);
  for (let i = 0; i < items.length; i++) array.push(items[i]);
  return array;
}

export function textsOf(texts: string[]): Value {
  return arrayOf(texts.map<Value>((text: string) => Value.text(text)));
}

/** Returns an object of these values. `names` has a space between each and the next. */
export function objectOf(names: string, values: Value[]): Value {
  const words = names.split(" ");
  const object = Value.object(words.length);
  for (let i = 0; i < words.length; i++) object.define(Value.text(words[i]), values[i]);
  return object;
}
