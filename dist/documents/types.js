// This file derives the paths, queries, patches and updates of a document type.
export {};
