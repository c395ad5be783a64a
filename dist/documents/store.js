// This file says what a collection asks of the place where its documents are. Ids, documents and queries arrive checked, as text.
export {};
