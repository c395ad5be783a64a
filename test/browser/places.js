// This stands in for support/documents.ts in a browser.

import { createDocuments, generateKey } from "redis-weir/documents";

export const PLACES = {
  "a browser's folder": () => {
    const [folder, keys] = [`tests/${crypto.randomUUID()}`, generateKey()];
    return (options) => createDocuments({ folder, keys, ...options });
  },
};

export const idsOf = async (results) => (await results.toArray()).map(({ id }) => id);
