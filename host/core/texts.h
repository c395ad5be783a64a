/* The byte strings of one call, which the guest knows by handle. The arguments come first. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { NO_TEXT = -1 };

/* A text is a run of bytes that the host owns or has on loan. */
typedef struct {
  const uint8_t *data;
  size_t len;
  /* These are the embedder's own object for these bytes, if it has one, and how to free it. */
  void *object;
  void (*release)(void *object);
  /* This is not 0 for bytes on loan: the handle is good only until `texts.lease` changes. */
  uint32_t lease;
} Text;

/* The table holds the texts of one call. A handle is a position in it. */
typedef struct {
  Text *items;
  int32_t count;
  int32_t capacity;
  uint32_t lease;
  /* Scratch memory has held plaintext, and is wiped at the end of the call. */
  bool secret;
  /* Some text has an object to release. */
  bool has_owners;
  /* This is what an entry point that sends no reply hands back. */
  int32_t result;
} Texts;

extern Texts texts;

static inline bool texts_has(int32_t handle) {
  if ((uint32_t)handle >= (uint32_t)texts.count) return false;
  return !texts.items[handle].lease || texts.items[handle].lease == texts.lease;
}

[[gnu::cold, gnu::noinline]] bool texts_grow(void);

/* Returns the handle of a new text, which the caller then fills in, or NO_TEXT when memory runs out. */
static inline int32_t texts_claim(void) {
  return texts.count < texts.capacity || texts_grow() ? texts.count++ : NO_TEXT;
}

/* Returns the handle, or NO_TEXT, with the object released, when memory runs out. */
static inline int32_t texts_add(Text text) {
  int32_t handle = texts_claim();
  if (handle != NO_TEXT) texts.items[handle] = text;
  else if (text.release) text.release(text.object);
  texts.has_owners |= text.release != nullptr;
  return handle;
}

/* Returns whether this much more could be allocated now. Redis's own allocator ends the process when it cannot. */
bool memory_available(size_t size);

/* Returns memory that lasts until the reset, or the release of an earlier mark, or null. */
uint8_t *texts_scratch(size_t size);
/* Returns a handle that stands for this moment, or NO_TEXT when memory runs out. */
int32_t texts_mark(void);
/* Frees the texts and the scratch memory that came after a mark. It returns false for a handle that is no mark. */
bool texts_release(int32_t mark);
/* Frees everything, at the end of a call. */
void texts_reset(void);
