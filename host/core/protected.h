/* A range of the guest's memory that is kept as the keys are: locked, left out of core dumps, and zeroed in a forked
 * child. There is at most one. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Extends the range to `len` bytes from `start`. It returns false, and leaves the range as it was, if those cannot be
 * protected or the range starts elsewhere. */
bool protected_extend(uint8_t *start, size_t len);
/* Zeroes the range, and makes it ordinary memory again. */
void protected_release(void);
