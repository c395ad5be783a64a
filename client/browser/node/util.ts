type Test = (value: unknown) => boolean;

/** A tag, unlike `instanceof`, also holds for a value from another frame. */
function tagged(...tags: string[]): Test {
  return (value) => typeof value === "object" && tags.includes(Object.prototype.toString.call(value).slice(8, -1));
}

export const types: Record<string, Test> = {
  isAnyArrayBuffer: tagged("ArrayBuffer", "SharedArrayBuffer"),
  isArrayBufferView: ArrayBuffer.isView,
  isBoxedPrimitive: tagged("Number", "String", "Boolean", "BigInt", "Symbol"),
  isDate: tagged("Date"),
  isMap: tagged("Map"),
  isNativeError: tagged("Error"),
  isPromise: tagged("Promise"),
  isRegExp: tagged("RegExp"),
  isSet: tagged("Set"),
  isUint8Array: tagged("Uint8Array"),
};

export const getSystemErrorMessage: (errno: number) => string = String;
