#pragma once

#include <stdbool.h>

void system_begin_call(void);

/* Whether this call has used up its CPU time. The count starts when it first asks. */
bool system_out_of_time(void);
