#include "slice.h"

#include "../core/deps.h"

uint64_t slice_hash(uint64_t seed, Slice bytes) {
  return weir_siphash(seed, 0, (const uint8_t *)bytes.data, bytes.len);
}
