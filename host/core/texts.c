#include "texts.h"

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
  Text *items = realloc(first ? nullptr : texts.items, 2 * sizeof(Text) * texts.capacity);
  if (!items) return false;
  if (first) memcpy(items, first_items, sizeof first_items);
  texts.items = items;
  texts.capacity *= 2;
  return true;
}

bool memory_available(size_t size) {
  if (size < LARGE_SIZE) return true;
  void *room = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return room != MAP_FAILED && !munmap(room, size);
}

[[gnu::cold, gnu::noinline]] static bool add_block(size_t size) {
  /* Redis goes on to copy it: to the keyspace and the replicas, or to the client. */
  if (!memory_available(3 * size)) return false;
  size_t room = size > BLOCK_SIZE / 4 ? size : BLOCK_SIZE;
  Block *next = malloc(sizeof(Block) + room);
  if (!next) return false;
  *next = (Block){.previous = block, .data = (uint8_t *)(next + 1), .size = room};
  block = next;
  return true;
}

inline uint8_t *texts_scratch(size_t size) {
  if (size > SIZE_MAX / 4) return nullptr;
  size = (size + 15) & ~(size_t)15;
  if (size > block->size - block->used && !add_block(size)) return nullptr;
  block->used += size;
  return block->data + block->used - size;
}

/* Frees the texts from `count` on, and the scratch memory after the first `used` bytes of `last`. */
static inline void release_after(int32_t count, Block *last, size_t used) {
  if (texts.has_owners)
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

int32_t texts_mark(void) { return texts_add((Text){.object = block, .len = block->used, .lease = MARK_LEASE}); }

bool texts_release(int32_t mark) {
  if (mark < 0 || mark >= texts.count || texts.items[mark].lease != MARK_LEASE) return false;
  release_after(mark + 1, texts.items[mark].object, texts.items[mark].len);
  return true;
}
