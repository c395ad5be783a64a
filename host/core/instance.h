/* The guest's instance. One thread at a time may use it, and a call cannot be nested in another. */
#pragma once

#include "imports.h"

/* These entry points need no declaring; assembly/index.ts names them too. */
enum { ENTRY_DECLARE, ENTRY_OFFLINE };

/* A call ends in one of these ways. */
typedef enum { GUEST_RETURNED, GUEST_REFUSED, GUEST_TRAPPED } GuestOutcome;

/* Loads the guest, and links it to the imports of this folder and to the host's own `tables`, which end with null. An
 * import of a namespace that no table is for traps when it is called. Any other that is missing stops the start. */
bool instance_start(bool pulley, const ImportTable *const *tables);
void instance_stop(void);

/* Runs an entry point that the guest declared, on the texts added so far. The caller then resets the texts. */
GuestOutcome instance_call(int32_t entry);
