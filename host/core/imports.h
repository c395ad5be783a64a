/* How an import is written. Each macro that reads an argument checks it, and traps the guest if it is bad.
 * assembly/abi/imports/ mirrors the tables and says what each import does. */
#pragma once

#include "runtime.h"
#include "texts.h"

/* Everything that such a function calls is inlined into it, but for what is marked OUT_OF_LINE. */
#define FLATTEN [[gnu::flatten]]
#define OUT_OF_LINE [[gnu::noinline]]

/* Arguments arrive in `a`, and the result goes to `a[0]`. */
typedef wasm_trap_t *ImportFunction(void *env, wasmtime_caller_t *caller, wasmtime_val_raw_t *a, size_t slots);

/* An import is a function and the name by which the guest asks for it. */
typedef struct {
  const char *name;
  ImportFunction *function;
} Import;

/* A table holds one file's imports, which end with a null name. Its namespace is the name of the file in
 * assembly/abi/imports/ that declares them. */
typedef struct {
  const char *space;
  const Import *imports;
} ImportTable;

#define IMPORTS(table, space, ...) const ImportTable table = {space, (const Import[]){__VA_ARGS__, {}}}

#define IMPORT(name)                                                                                                   \
  static wasm_trap_t *import_##name(void *, wasmtime_caller_t *, [[maybe_unused]] wasmtime_val_raw_t *a, size_t)

#define ENTRY(name) {#name, import_##name}

#define REQUIRE(condition, why)                                                                                        \
  if (!(condition)) return runtime_fault(why)

/* Reads a pointer to `size` bytes of guest memory from slot `at`. */
#define POINTER(name, at, size)                                                                                        \
  REQUIRE(runtime_holds(a[at].i32, size), "pointer out of bounds");                                                    \
  uint8_t *name = runtime.memory.base + (uint32_t)a[at].i32

/* Reads a pointer from slot `at`, and a count of `unit`-byte items from the slot after it. */
#define ARRAY(name, at, unit)                                                                                          \
  size_t name##_len = (uint32_t)a[(at) + 1].i32;                                                                       \
  POINTER(name, at, (uint64_t)name##_len *(unit))

#define SPAN(name, at) ARRAY(name, at, 1)

/* Reads a text as a copy, because the table moves when it grows. */
#define TEXT(name, at)                                                                                                 \
  REQUIRE(texts_has(a[at].i32), "bad handle");                                                                         \
  const Text name = texts.items[a[at].i32]

/* NO_TEXT reads as a text whose data is null. */
#define OPTIONAL_TEXT(name, at)                                                                                        \
  REQUIRE(a[at].i32 == NO_TEXT || texts_has(a[at].i32), "bad handle");                                                 \
  const Text name = a[at].i32 == NO_TEXT ? (Text){} : texts.items[a[at].i32]

#define SCRATCH(name, size)                                                                                            \
  uint8_t *name = texts_scratch(size);                                                                                 \
  REQUIRE(name, "out of memory")

#define RETURN(type, value) return a[0].type = (value), nullptr

static inline wasm_trap_t *return_text(wasmtime_val_raw_t *a, Text text) {
  a[0].i32 = texts_add(text);
  return a[0].i32 == NO_TEXT ? runtime_fault("out of memory") : nullptr;
}

/* Returns a text that has nothing to release. */
#define RETURN_TEXT(...)                                                                                               \
  do {                                                                                                                 \
    REQUIRE((a[0].i32 = texts_claim()) != NO_TEXT, OUT_OF_MEMORY);                                                     \
    texts.items[a[0].i32] = (Text){__VA_ARGS__};                                                                       \
    return nullptr;                                                                                                    \
  } while (0)
