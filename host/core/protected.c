#include "protected.h"

#include <pthread.h>
#include <string.h>
#include <sys/mman.h>

static struct {
  uint8_t *start;
  size_t len;
} range;

/* A child inherits no lock, so it can drop the pages, which saves copying them only to zero them. */
static void wipe_in_child(void) {
  if (range.len && madvise(range.start, range.len, MADV_DONTNEED)) explicit_bzero(range.start, range.len);
}

bool protected_extend(uint8_t *start, size_t len) {
  static bool watching_forks;
  if (range.len && start != range.start) return false;
  if (len <= range.len) return true;
  if (!watching_forks && !(watching_forks = !pthread_atfork(nullptr, nullptr, wipe_in_child))) return false;
  uint8_t *added = start + range.len;
  size_t added_len = len - range.len;
  if (mlock(added, added_len) || madvise(added, added_len, MADV_DONTDUMP)) {
    munlock(added, added_len);
    return false;
  }
  range.start = start;
  range.len = len;
  return true;
}

void protected_release(void) {
  if (!range.len) return;
  explicit_bzero(range.start, range.len);
  munlock(range.start, range.len);
  madvise(range.start, range.len, MADV_DODUMP);
  range.len = 0;
}
