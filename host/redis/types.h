/* The module types that the guest has declared, whose values are all byte strings. */
#pragma once

#include "declared.h"

/* `key_open` returns one of these, or the kind of a module type; assembly/redis/key.ts names them too. */
enum { KIND_NONE, KIND_STRING, KIND_HASH, KIND_OTHER, KIND_FIRST_TYPE };

/* A blob is the value of every module type. */
typedef struct {
  uint32_t len : 31;
  /* This says whether the bytes are followed by a number that no other blob has had. Such a blob is never changed in
   * place. */
  uint32_t stamped : 1;
  uint8_t bytes[];
} Blob;

/* A type is what the host needs to store, load and rewrite the values of one kind. */
typedef struct {
  RedisModuleType *module_type;
  /* The guest chooses this number, from KIND_FIRST_TYPE up. */
  int32_t kind;
  bool stamped;
  const char *restore_command;
  /* There is a letter for each field of encoding version 0: s for signed, d for double. */
  Word old_fields;
  int32_t check_entry;
  int32_t upgrade_entry;
  int32_t adopt_entry;
} Type;

/* The types are in the order that they were declared, which means nothing to the guest. */
typedef LIST(Type) Types;

/* They never change once the module has loaded, so any thread may read them. */
extern Types types;

/* Returns null for a kind that no type has. */
const Type *type_of_kind(int32_t kind);
/* Returns KIND_OTHER for another module's type. */
int32_t kind_of_type(const RedisModuleType *module_type);

Blob *blob_new(const uint8_t *bytes, size_t len, bool stamped);
size_t blob_size(size_t len, bool stamped);
