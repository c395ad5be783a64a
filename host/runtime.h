/* The guest's instance. One thread at a time may use it, and a call cannot be nested in another. */
#pragma once

#include "deps.h"

/* Arguments arrive in `a`, and the result goes to `a[0]`. */
typedef wasm_trap_t *ImportFunction(void *env, wasmtime_caller_t *caller, wasmtime_val_raw_t *a, size_t slots);

typedef struct {
  const char *name;
  ImportFunction *function;
} Import;

/* The entry points that need no declaring; assembly/index.ts names them too. */
enum { ENTRY_DECLARE, ENTRY_OFFLINE };

/* The one fault that is no bug, and is not counted as a trap. */
#define OUT_OF_MEMORY "out of memory"

typedef enum { GUEST_RETURNED, GUEST_REFUSED, GUEST_TRAPPED } GuestOutcome;

/* Bits of the `settings` that each call passes on; assembly/abi/call.ts names them too. */
enum { SETTING_CHACHA = 1, SETTING_BIND_NAMES = 2, SETTING_DEBUG = 4, SETTING_PLUGIN = 8 };

typedef struct {
  bool pulley;
  bool busy;
  /* The last call ended for want of memory. */
  bool exhausted;
  int32_t settings;
  /* What the instance keeps between calls, in bytes. */
  size_t guest_cache;
  uint64_t traps;
  uint64_t limits_refused;
  uint64_t decryption_failures;
  /* Why the last start or call failed. */
  char error[256];
} RuntimeState;

extern RuntimeState runtime;

/* `tables` ends with NULL, and each table with a NULL name. An import that no table has traps when called. */
bool runtime_start(bool pulley, const Import *const *tables);
void runtime_stop(void);

/* Runs an entry point that the guest declared, on the texts added so far. The caller then resets the texts. */
GuestOutcome runtime_call(int32_t entry);

/* Records how much of its memory the guest has touched. */
void runtime_note_memory(size_t used);
size_t runtime_memory_used(void);
/* NULL unless the whole range lies in guest memory. */
uint8_t *runtime_span(uint32_t offset, uint64_t len);
wasm_trap_t *runtime_fault(const char *why);
/* Ends the call on purpose, after the guest has replied with an error. */
wasm_trap_t *runtime_refuse(void);
