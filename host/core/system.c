/* Clocks, a few library routines, and ending a call early. */
#include "system.h"

#include "imports.h"

#include <string.h>
#include <time.h>

#define TIME_BUDGET_NS 80000000

static int64_t budget_ends;
static int64_t fixed_time;
static uint64_t calls;

static int64_t nanoseconds(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec * INT64_C(1000000000) + time.tv_nsec;
}

void system_begin_call(void) {
  budget_ends = 0;
  calls++;
}

uint64_t system_call_number(void) { return calls; }

int64_t system_time_left(void) {
  /* It is CPU time, so that a busy machine does not fail a rule that is merely waiting its turn. */
  int64_t used = nanoseconds(CLOCK_THREAD_CPUTIME_ID);
  if (!budget_ends) budget_ends = used + TIME_BUDGET_NS;
  return budget_ends - used;
}

bool system_out_of_time(void) { return system_time_left() < 0; }

void system_leave_time(int64_t least) {
  int64_t left = system_time_left();
  if (left < least) budget_ends += least - left;
}

int64_t system_now(void) { return fixed_time ? fixed_time : nanoseconds(CLOCK_REALTIME) / 1000000; }

IMPORT(clock_now) { RETURN(i64, system_now()); }

IMPORT(clock_fix) {
  REQUIRE(runtime.settings & SETTING_DEBUG, "debugging is off");
  fixed_time = a[0].i64;
  return nullptr;
}

IMPORT(out_of_time) { RETURN(i32, system_out_of_time()); }

IMPORT(double_parse) {
  SPAN(text, 0);
  RETURN(f64, weir_double_parse(text, text_len));
}

IMPORT(double_print) {
  POINTER(out, 1, DOUBLE_TEXT_SIZE);
  RETURN(i32, weir_double_print(a[0].f64, out));
}

IMPORT(bytes_find) {
  SPAN(haystack, 0);
  SPAN(needle, 2);
  const uint8_t *found = memmem(haystack, haystack_len, needle, needle_len);
  RETURN(i32, found ? found - haystack : -1);
}

IMPORT(case_change) {
  SPAN(text, 0);
  POINTER(out, 3, 3 * (uint64_t)text_len);
  REQUIRE(out >= text + text_len || out + 3 * text_len <= text, "pointer out of bounds");
  RETURN(i32, weir_case_change(text, text_len, a[2].i32, out));
}

IMPORT(name_fold) {
  SPAN(text, 0);
  SPAN(out, 2);
  REQUIRE(out >= text + text_len || out + out_len <= text, "pointer out of bounds");
  RETURN(i32, weir_name_fold(text, text_len, out, out_len));
}

IMPORT(zone_offset) {
  SPAN(name, 0);
  RETURN(i32, weir_zone_offset(name, name_len, a[2].i64));
}

IMPORT(siphash) {
  SPAN(bytes, 2);
  RETURN(i64, weir_siphash(a[0].i64, a[1].i64, bytes, bytes_len));
}

IMPORT(sha256) {
  TEXT(text, 0);
  POINTER(out, 1, SHA256_SIZE);
  weir_sha256(text.data, text.len, out);
  return nullptr;
}

IMPORT(refuse) {
  enum { FOR_LIMIT = 1, FOR_DECRYPTION = 2 };
  runtime.limits_refused += a[0].i32 == FOR_LIMIT;
  runtime.decryption_failures += a[0].i32 == FOR_DECRYPTION;
  runtime_note_memory((uint32_t)a[1].i32);
  return runtime_refuse();
}

IMPORTS(system_imports, "core", ENTRY(clock_now), ENTRY(clock_fix), ENTRY(out_of_time), ENTRY(double_parse),
        ENTRY(double_print), ENTRY(bytes_find), ENTRY(case_change), ENTRY(name_fold), ENTRY(zone_offset), ENTRY(refuse),
        ENTRY(siphash), ENTRY(sha256));
