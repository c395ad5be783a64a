/** Turns a subject's id from the spelling in its key to the one that the help desk takes. */
export function decodeId(id, fieldCount) {
    if (!id.includes("%") && !id.startsWith("["))
        return id;
    const parts = id.split("|").map((part) => part.replace(/%(25|7[BCD])/g, decodeURIComponent));
    const isAmbiguous = fieldCount > 1 && (id.includes("%7C") || id.startsWith("["));
    return isAmbiguous ? JSON.stringify(parts) : parts.join("|");
}
