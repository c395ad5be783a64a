/* How a write to a hash with indexes is noticed.
 *
 * An event does not say which fields were written. The guest's writes pass through the host, and a native write is seen
 * by the command filter, but then may be queued, refused, or meant for another database. So its event counts as
 * explained only if the hash now holds what such a command was to write. Any event that is not explained, or known to
 * be harmless, resets the hash. */
#pragma once

/* Starts to follow writes, unless it has already. There must be a watched hash. */
void changes_follow(void);
void changes_forget_declarations(void);
