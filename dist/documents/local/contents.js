// This file holds one collection's documents, as they are stored.
import { DecryptionError } from "../../core/errors.js";
import { PAGE } from "./checked-storage.js";
import { KeySpan, NOTHING } from "./layout.js";
const PAGE_BYTES = 1 << 20;
const FIRST_FETCH = 16;
/** Reads, opens and seals a collection's documents. */
export class Contents {
    vault;
    key;
    constructor(vault, key) {
        this.vault = vault;
        this.key = key;
    }
    view() {
        return this.vault.view(this.key);
    }
    seal([id, text]) {
        return this.vault.keyring.seal(text, { key: this.key, field: id });
    }
    open([id, envelope]) {
        const what = () => `document ${JSON.stringify(`${id}`)} of ${JSON.stringify(this.key)}`;
        return [id, this.vault.open(envelope, { key: this.key, field: id }, what)];
    }
    tryOpen(sealed) {
        try {
            return this.open(sealed);
        }
        catch (error) {
            if (error instanceof DecryptionError)
                return undefined;
            throw error;
        }
    }
    /**
     * Opens a document for an index, or gives a blank. A blank is no JSON, so it is a candidate for every query, which then
     * fails as a scan would.
     */
    openOrBlank(sealed) {
        return this.tryOpen(sealed) ?? [sealed[0], NOTHING];
    }
    get(head, ids) {
        const span = KeySpan.of(head.space);
        return this.vault.storage.get(ids.map((id) => span.keyOf(id)));
    }
    /** Yields documents in the order of their ids, from `first` on. */
    async *walk(head, first) {
        const span = KeySpan.of(head.space);
        for await (const page of this.vault.storage.pages(span.range(first), PAGE)) {
            yield page.map(([key, envelope]) => [span.idOf(key), envelope]);
            await this.vault.pause();
        }
    }
    /** Yields those that exist, about a megabyte at a time. */
    async *fetch(head, ids) {
        for (let at = 0, count = FIRST_FETCH; at < ids.length;) {
            if (at)
                await this.vault.pause();
            const some = ids.slice(at, at + count);
            const envelopes = await this.get(head, some);
            const size = envelopes.reduce((sum, envelope) => sum + (envelope?.length ?? 0), 1);
            at += count;
            count = Math.min(Math.ceil((count * PAGE_BYTES) / size), 4 * count, PAGE);
            yield some.flatMap((id, i) => (envelopes[i] ? [[id, envelopes[i]]] : []));
        }
    }
}
