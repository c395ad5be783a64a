#include "types.h"

Types types;

const Type *type_of_kind(int32_t kind) {
  FOR_EACH (type, types)
    if (type->kind == kind) return type;
  return nullptr;
}

int32_t kind_of_type(const RedisModuleType *module_type) {
  FOR_EACH (type, types)
    if (type->module_type == module_type) return type->kind;
  return KIND_OTHER;
}

size_t blob_size(size_t len, bool stamped) { return sizeof(Blob) + len + stamped * sizeof(uint64_t); }

Blob *blob_new(const uint8_t *bytes, size_t len, bool stamped) {
  static uint64_t last_stamp;
  Blob *blob = RedisModule_Alloc(blob_size(len, stamped));
  *blob = (Blob){.len = len, .stamped = stamped};
  uint8_t *end = mempcpy(blob->bytes, bytes, len);
  if (stamped) memcpy(end, &(uint64_t){++last_stamp}, sizeof last_stamp);
  return blob;
}
