/* The imports that make, read and compare texts. */
#include "imports.h"

#include <string.h>

IMPORT(text_mark) {
  a[0].i32 = texts_mark();
  REQUIRE(a[0].i32 != NO_TEXT, OUT_OF_MEMORY);
  return nullptr;
}

IMPORT(text_release) {
  REQUIRE(texts_release(a[0].i32), "bad mark");
  return nullptr;
}

IMPORT(memory_require) {
  REQUIRE(a[0].i64 >= 0 && memory_available(a[0].i64), OUT_OF_MEMORY);
  return nullptr;
}

IMPORT(text_length) {
  TEXT(text, 0);
  RETURN(i64, text.len);
}

IMPORT(text_read) {
  TEXT(text, 0);
  SPAN(out, 1);
  memcpy(out, text.data, text.len < out_len ? text.len : out_len);
  RETURN(i32, text.len < INT32_MAX ? text.len : INT32_MAX);
}

/* Copies at most `room` bytes, which is from 16 to 32, in pieces that may overlap, with no call. */
static inline void copy_head(uint8_t *out, const uint8_t *in, size_t len, size_t room) {
#define COPY_ENDS(size, len) (memcpy(out, in, size), memcpy(out + len - size, in + len - size, size))
  if (len < 4) {
    if (len >= 2) COPY_ENDS(2, len);
    else if (len) *out = *in;
  } else if (len < 8) COPY_ENDS(4, len);
  else if (len <= 16) COPY_ENDS(8, len);
  else if (len <= room) COPY_ENDS(16, len);
  else memcpy(out, in, room);
#undef COPY_ENDS
}

IMPORT(text_read_heads) {
  enum { SLOT_SIZE = 32, LENGTH_AT = 4, ROOM = SLOT_SIZE - LENGTH_AT - sizeof(uint32_t) };
  ARRAY(slot, 1, SLOT_SIZE);
  int32_t first = a[0].i32;
  REQUIRE(first >= 0 && first + slot_len <= (size_t)texts.count, "bad handle");
  for (const Text *text = texts.items + first, *end = text + slot_len; text < end; text++, slot += SLOT_SIZE) {
    REQUIRE(!text->lease, "bad handle");
    uint32_t len = text->len < INT32_MAX ? text->len : INT32_MAX;
    copy_head(mempcpy(slot + LENGTH_AT, &len, sizeof len), text->data, text->len, ROOM);
  }
  return nullptr;
}

IMPORT(text_new) {
  SPAN(bytes, 0);
  SCRATCH(copy, bytes_len);
  memcpy(copy, bytes, bytes_len);
  RETURN_TEXT(.data = copy, .len = bytes_len);
}

IMPORT(text_slice) {
  TEXT(text, 0);
  uint64_t start = a[1].i64, len = a[2].i64;
  REQUIRE(start <= text.len && len <= text.len - start, "slice out of bounds");
  RETURN_TEXT(.data = text.data + start, .len = len, .lease = text.lease);
}

IMPORT(text_splice) {
  TEXT(base, 0);
  TEXT(patch, 2);
  REQUIRE(a[1].i64 >= 0, "negative offset");
  size_t offset = a[1].i64, len = offset + patch.len > base.len ? offset + patch.len : base.len;
  SCRATCH(out, len);
  memcpy(out, base.data, base.len);
  if (offset > base.len) memset(out + base.len, 0, offset - base.len);
  memcpy(out + offset, patch.data, patch.len);
  RETURN_TEXT(.data = out, .len = len);
}

IMPORT(text_equal) {
  TEXT(left, 0);
  TEXT(right, 1);
  RETURN(i32, left.len == right.len && !memcmp(left.data, right.data, left.len));
}

IMPORT(text_return) {
  REQUIRE(texts_has(a[0].i32), "bad handle");
  texts.result = a[0].i32;
  return nullptr;
}

IMPORT(text_conceal) {
  texts.secret = true;
  return nullptr;
}

IMPORTS(text_imports, "core", ENTRY(text_length), ENTRY(text_read), ENTRY(text_read_heads), ENTRY(text_new),
        ENTRY(text_slice), ENTRY(text_splice), ENTRY(text_equal), ENTRY(text_return), ENTRY(text_conceal),
        ENTRY(text_mark), ENTRY(text_release), ENTRY(memory_require));
