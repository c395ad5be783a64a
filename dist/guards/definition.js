// What the type checker learns from a policy that is given as a constant, or whose names `weir policy types` has written down.
/** Keeps every name in the document as a type. The server judges the document when it is put. */
export function definePolicy(definition) {
    return definition;
}
