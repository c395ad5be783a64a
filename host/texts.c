#include "imports.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define FIRST_CAPACITY 256
#define BLOCK_SIZE (256u << 10)
/* Below this, asking the kernel for room would cost more than the work. */
#define LARGE_SIZE (4u << 20)
/* No loan has this number, so the guest cannot read a mark as a text. */
#define MARK_LEASE (UINT32_MAX - 1)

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

bool memory_available(size_t size) {
  if (size < LARGE_SIZE) return true;
  void *room = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return room != MAP_FAILED && !munmap(room, size);
}

uint8_t *texts_scratch(size_t size) {
  if (size > SIZE_MAX / 4) return NULL;
  size = (size + 15) & ~(size_t)15;
  if (size > block->size - block->used) {
    /* Redis goes on to copy it: to the keyspace and the replicas, or to the client. */
    if (!memory_available(3 * size)) return NULL;
    size_t room = size > BLOCK_SIZE / 4 ? size : BLOCK_SIZE;
    Block *next = malloc(sizeof(Block) + room);
    if (!next) return NULL;
    *next = (Block){.previous = block, .data = (uint8_t *)(next + 1), .size = room};
    block = next;
  }
  block->used += size;
  return block->data + block->used - size;
}

/* Frees the texts from `count` on, and the scratch memory after the first `used` bytes of `last`. */
static inline void release_after(int32_t count, Block *last, size_t used) {
  for (Text *text = texts.items + count, *end = texts.items + texts.count; text < end; text++)
    if (text->release) text->release(text->object);
  texts.count = count;
  while (block != last) {
    Block *previous = block->previous;
    if (texts.secret) explicit_bzero(block->data, block->used);
    free(block);
    block = previous;
  }
  if (texts.secret) explicit_bzero(block->data + used, block->used - used);
  block->used = used;
}

void texts_reset(void) {
  release_after(0, &first_block, 0);
  if (texts.items != first_items) free(texts.items);
  texts = (Texts){.items = first_items, .capacity = FIRST_CAPACITY, .lease = 1, .result = NO_TEXT};
}

IMPORT(text_mark) { RETURN_TEXT(.object = block, .len = block->used, .lease = MARK_LEASE); }

IMPORT(text_release) {
  int32_t mark = a[0].i32;
  REQUIRE(mark >= 0 && mark < texts.count && texts.items[mark].lease == MARK_LEASE, "bad mark");
  release_after(mark + 1, texts.items[mark].object, texts.items[mark].len);
  return NULL;
}

IMPORT(memory_require) {
  REQUIRE(a[0].i64 >= 0 && memory_available(a[0].i64), OUT_OF_MEMORY);
  return NULL;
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
  enum { SLOT_SIZE = 32, LENGTH_AT = 4, ROOM = SLOT_SIZE - LENGTH_AT - sizeof(uint32_t) };
  ARRAY(slot, 1, SLOT_SIZE);
  int32_t first = a[0].i32;
  REQUIRE(first >= 0 && first + slot_len <= (size_t)texts.count, "bad handle");
  for (const Text *text = texts.items + first, *end = text + slot_len; text < end; text++, slot += SLOT_SIZE) {
    REQUIRE(!text->lease, "bad handle");
    uint32_t len = text->len < INT32_MAX ? text->len : INT32_MAX;
    memcpy(mempcpy(slot + LENGTH_AT, &len, sizeof len), text->data, len < ROOM ? len : ROOM);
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

const Import text_imports[] = {ENTRY(text_length),
                               ENTRY(text_read),
                               ENTRY(text_read_heads),
                               ENTRY(text_new),
                               ENTRY(text_slice),
                               ENTRY(text_splice),
                               ENTRY(text_equal),
                               ENTRY(text_return),
                               ENTRY(text_conceal),
                               ENTRY(text_mark),
                               ENTRY(text_release),
                               ENTRY(memory_require),
                               {0}};
