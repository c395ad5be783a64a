/* How an import is written. Each macro that reads an argument checks it, and traps the guest if it is bad.
 * assembly/abi/imports/ mirrors the tables and says what each import does. */
#pragma once

#include "runtime.h"
#include "texts.h"

#define UNUSED __attribute__((unused))

#define IMPORT(name)                                                                                                   \
  static wasm_trap_t *import_##name(UNUSED void *env, UNUSED wasmtime_caller_t *caller, UNUSED wasmtime_val_raw_t *a,  \
                                    UNUSED size_t slots)

#define ENTRY(name)                                                                                                    \
  { #name, import_##name }

#define REQUIRE(condition, why)                                                                                        \
  if (!(condition)) return runtime_fault(why)

/* Guest memory, from a pointer in slot `at` and a count of `unit`-byte items after it. */
#define ARRAY(name, at, unit)                                                                                          \
  size_t name##_len = (uint32_t)a[(at) + 1].i32;                                                                       \
  uint8_t *name = runtime_span((uint32_t)a[at].i32, (uint64_t)name##_len * (unit));                                    \
  REQUIRE(name, "pointer out of bounds")

#define SPAN(name, at) ARRAY(name, at, 1)

/* A copy, because the table moves when it grows. */
#define TEXT(name, at)                                                                                                 \
  REQUIRE(texts_has(a[at].i32), "bad handle");                                                                         \
  const Text name = texts.items[a[at].i32]

/* NO_TEXT reads as a text whose data is NULL. */
#define OPTIONAL_TEXT(name, at)                                                                                        \
  REQUIRE(a[at].i32 == NO_TEXT || texts_has(a[at].i32), "bad handle");                                                 \
  const Text name = a[at].i32 == NO_TEXT ? (Text){0} : texts.items[a[at].i32]

#define SCRATCH(name, size)                                                                                            \
  uint8_t *name = texts_scratch(size);                                                                                 \
  REQUIRE(name, "out of memory")

#define RETURN(type, value) return a[0].type = (value), NULL

static inline wasm_trap_t *return_text(wasmtime_val_raw_t *a, Text text) {
  a[0].i32 = texts_add(text);
  return a[0].i32 == NO_TEXT ? runtime_fault("out of memory") : NULL;
}

#define RETURN_TEXT(...) return return_text(a, (Text){__VA_ARGS__})

extern const Import text_imports[], system_imports[], cipher_imports[], plugin_imports[], cache_imports[],
    regex_imports[];

#define ENGINE_IMPORTS text_imports, system_imports, cipher_imports, plugin_imports, cache_imports, regex_imports
