// Paths, queries, patches and updates of a document type.
export {};
