#include "imports.h"

#include <stdlib.h>
#include <string.h>

#define FIRST_CAPACITY 256
#define BLOCK_SIZE (256u << 10)

typedef struct Block {
  struct Block *previous;
  uint8_t *data;
  size_t size;
  size_t used;
} Block;

/* Most calls fit in these, and allocate nothing. */
static Text first_items[FIRST_CAPACITY];
static uint8_t first_data[BLOCK_SIZE];
static Block first_block = {.data = first_data, .size = BLOCK_SIZE};
static Block *block = &first_block;

Texts texts = {.items = first_items, .capacity = FIRST_CAPACITY, .lease = 1, .result = NO_TEXT};

bool texts_grow(void) {
  if (texts.capacity > INT32_MAX / 2) return false;
  bool first = texts.items == first_items;
  Text *items = realloc(first ? NULL : texts.items, 2 * sizeof(Text) * texts.capacity);
  if (!items) return false;
  if (first) memcpy(items, first_items, sizeof first_items);
  texts.items = items;
  texts.capacity *= 2;
  return true;
}

uint8_t *texts_scratch(size_t size) {
  if (size > SIZE_MAX / 2) return NULL;
  size = (size + 15) & ~(size_t)15;
  if (size > block->size - block->used) {
    size_t room = size > BLOCK_SIZE / 4 ? size : BLOCK_SIZE;
    Block *next = malloc(sizeof(Block) + room);
    if (!next) return NULL;
    *next = (Block){.previous = block, .data = (uint8_t *)(next + 1), .size = room};
    block = next;
  }
  block->used += size;
  return block->data + block->used - size;
}

void texts_reset(void) {
  for (Text *text = texts.items; text < texts.items + texts.count; text++)
    if (text->release) text->release(text->object);
  if (texts.items != first_items) free(texts.items);
  for (;;) {
    if (texts.secret) explicit_bzero(block->data, block->used);
    if (block == &first_block) break;
    Block *previous = block->previous;
    free(block);
    block = previous;
  }
  first_block.used = 0;
  texts = (Texts){.items = first_items, .capacity = FIRST_CAPACITY, .lease = 1, .result = NO_TEXT};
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

IMPORT(text_read_heads) {
  enum { SLOT_SIZE = 32, ROOM = SLOT_SIZE - sizeof(uint32_t) };
  ARRAY(slot, 1, SLOT_SIZE);
  for (size_t i = 0; i < slot_len; i++, slot += SLOT_SIZE) {
    int32_t handle = (int32_t)(a[0].i32 + i);
    REQUIRE(texts_has(handle), "bad handle");
    const Text *text = &texts.items[handle];
    uint32_t len = text->len < INT32_MAX ? text->len : INT32_MAX;
    memcpy(mempcpy(slot, &len, sizeof len), text->data, len < ROOM ? len : ROOM);
  }
  return NULL;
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
  return NULL;
}

IMPORT(text_conceal) {
  texts.secret = true;
  return NULL;
}

const Import text_imports[] = {
    ENTRY(text_length), ENTRY(text_read),  ENTRY(text_read_heads), ENTRY(text_new),     ENTRY(text_slice),
    ENTRY(text_splice), ENTRY(text_equal), ENTRY(text_return),     ENTRY(text_conceal), {0}};
