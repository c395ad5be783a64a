// A policy's document, as docs/policies.md describes it. policy.schema.json says the same to editors.
export {};
