/* The clock, and each call's budget of CPU time. */
#pragma once

#include <stdint.h>

void system_begin_call(void);
/* Returns the number of the call in progress, counted from 1. */
uint64_t system_call_number(void);

/* Returns the guest's time, in Unix milliseconds. */
int64_t system_now(void);

/* Returns whether this call has used up its CPU time. The count starts when it first asks. */
bool system_out_of_time(void);
/* Returns what is left of the call's budget, in nanoseconds. */
int64_t system_time_left(void);
/* Moves the deadline, if less than that is left. */
void system_leave_time(int64_t least);
