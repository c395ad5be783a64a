/** Without records, objects are MessagePack's maps, which leaves nothing for a Map. */
export declare function write(value: unknown, withRecords: boolean): Buffer;
