/* Seals and opens texts by handle. The guest chooses the first bytes of an envelope and what it is bound to;
 * it can choose neither key nor nonce. */
#pragma once

#include "imports.h"

/* These are why an envelope does not open. The last is a fault, and never reaches the guest. */
enum { NOT_AUTHENTIC = -1, NO_SUCH_KEY = -2, NO_ROOM_TO_OPEN = -3 };

/* Returns the handle of an envelope's plaintext, or one of those reasons. A name whose data is null is left out. */
int32_t cipher_open(Text sealed, bool chacha, Text name, Text field);
