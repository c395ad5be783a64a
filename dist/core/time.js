const RFC_3339 = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:?\d\d)$/i;
/**
 * Reads RFC 3339, with a T or a space and perhaps no colon in its offset, as Unix milliseconds. It returns undefined for
 * anything else, such as February 30.
 */
export function parseTime(text) {
    const [, date, clock, fraction = "", offset = ""] = RFC_3339.exec(text) ?? [];
    const time = Date.parse(`${date}T${clock}${fraction}${offset.toUpperCase()}`);
    if (!date || Number.isNaN(time))
        return undefined;
    return new Date(`${date}T${clock}Z`).toISOString().startsWith(date) ? time : undefined;
}
