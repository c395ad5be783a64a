#pragma once

#include <stdbool.h>
#include <stdint.h>

void system_begin_call(void);
/* Counts from 1. */
uint64_t system_call_number(void);

/* Whether this call has used up its CPU time. The count starts when it first asks. */
bool system_out_of_time(void);
/* Of the call's budget, in nanoseconds. */
int64_t system_time_left(void);
/* Moves the deadline, if less than that is left. */
void system_leave_time(int64_t least);
