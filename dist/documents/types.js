// Paths, queries and patches of a document type.
export {};
