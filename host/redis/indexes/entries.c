/* A B+ tree of three levels: a root, pages, and leaves of packed entries. Redis's own radix tree takes three times as
 * long to add to, as it misses the cache at each level, and does not say how much memory it has. The entries of one
 * place share a leaf. The first child of a branch is never removed, so it always has a home for them. */
#include "entries.h"

#include <redismodule.h>
#include <string.h>

#define LEAF_SIZE 768
#define LARGEST_LEAF (64 << 10)
#define PAGE_CHILDREN 256

typedef struct [[gnu::packed]] {
  Place place;
  uint16_t len;
  uint8_t field[];
} Entry;

typedef struct {
  uint32_t used, room;
  uint8_t bytes[];
} Leaf;

typedef struct {
  /* Nothing in it is before this. */
  Place least;
  void *node;
} Child;

typedef struct Branch {
  size_t count;
  Child children[];
} Branch;

/* It compares with no branch, as none could be predicted. */
static bool before(Place a, Place b) { return (a.hash < b.hash) | ((a.hash == b.hash) & (a.rank < b.rank)); }
static Entry *entry_at(const Leaf *leaf, size_t offset) { return (Entry *)(leaf->bytes + offset); }
static size_t size_at(const Leaf *leaf, size_t offset) { return sizeof(Entry) + entry_at(leaf, offset)->len; }
static size_t branch_size(size_t count) { return sizeof(Branch) + count * sizeof(Child); }

static void *resize(Entries *entries, void *block, size_t size, size_t new_size) {
  entries->bytes += new_size - size;
  if (new_size) return RedisModule_Realloc(block, new_size);
  RedisModule_Free(block);
  return nullptr;
}

static Leaf *leaf_with(Entries *entries, const uint8_t *bytes, size_t used) {
  size_t room = used > LEAF_SIZE - sizeof(Leaf) ? used : LEAF_SIZE - sizeof(Leaf);
  Leaf *leaf = resize(entries, nullptr, 0, sizeof(Leaf) + room);
  *leaf = (Leaf){used, room};
  memcpy(leaf->bytes, bytes, used);
  return leaf;
}

static void leaf_free(Entries *entries, Leaf *leaf) { resize(entries, leaf, sizeof *leaf + leaf->room, 0); }

/* Puts `added` children in the place of `removed`. `branch` may be null, and may move. */
static Branch *splice(Entries *entries, Branch *branch, size_t at, size_t removed, const Child *children,
                      size_t added) {
  size_t count = branch ? branch->count : 0, size = branch ? branch_size(count) : 0;
  size_t new_count = count - removed + added;
  if (added > removed) branch = resize(entries, branch, size, branch_size(new_count));
  memmove(branch->children + at + added, branch->children + at + removed, (count - at - removed) * sizeof(Child));
  if (added) memcpy(branch->children + at, children, added * sizeof(Child));
  branch->count = new_count;
  return added < removed ? resize(entries, branch, size, branch_size(new_count)) : branch;
}

static size_t child_for(const Branch *branch, Place place) {
  size_t at = 0;
  for (size_t left = branch->count; left > 1; left -= left / 2) {
    __builtin_prefetch(&branch->children[at + left / 4]);
    __builtin_prefetch(&branch->children[at + left / 2 + left / 4]);
    at += !before(place, branch->children[at + left / 2].least) * (left / 2);
  }
  return at;
}

/* Where an entry is, or would go. */
typedef struct {
  size_t page_at, leaf_at, offset;
  Branch *page;
  Leaf *leaf;
  bool found;
} Spot;

/* With no `field`, it finds the first entry of that place or a later one. */
static Spot find(const Entries *entries, Place place, const uint8_t *field, size_t len) {
  Spot spot = {.page_at = child_for(entries->root, place)};
  spot.page = entries->root->children[spot.page_at].node;
  spot.leaf_at = child_for(spot.page, place);
  spot.leaf = spot.page->children[spot.leaf_at].node;
  for (size_t at = 0; at < LEAF_SIZE; at += 64) __builtin_prefetch((const char *)spot.leaf + at);
  for (; spot.offset < spot.leaf->used; spot.offset += size_at(spot.leaf, spot.offset)) {
    const Entry *entry = entry_at(spot.leaf, spot.offset);
    if (before(entry->place, place)) continue;
    if (!field || before(place, entry->place)) break;
    if ((spot.found = entry->len == len && !memcmp(entry->field, field, len))) break;
  }
  return spot;
}

/* Splits at the last change of place up to its middle, or else the first after. It returns false if it has only one
 * place. */
static bool split(Entries *entries, Spot spot) {
  Leaf *leaf = spot.leaf;
  size_t cut = 0;
  for (size_t previous = 0, at = 0; at < leaf->used && (!cut || at <= leaf->used / 2); at += size_at(leaf, at)) {
    if (before(entry_at(leaf, previous)->place, entry_at(leaf, at)->place)) cut = at;
    previous = at;
  }
  if (!cut) return false;
  Child child = {entry_at(leaf, cut)->place, leaf_with(entries, leaf->bytes + cut, leaf->used - cut)};
  leaf->used = cut;
  Branch *page = splice(entries, spot.page, spot.leaf_at + 1, 0, &child, 1);
  if (page->count > PAGE_CHILDREN) {
    size_t kept = page->count / 2, moved = page->count - kept;
    child = (Child){page->children[kept].least, splice(entries, nullptr, 0, 0, page->children + kept, moved)};
    page = splice(entries, page, kept, moved, nullptr, 0);
    entries->root = splice(entries, entries->root, spot.page_at + 1, 0, &child, 1);
  }
  entries->root->children[spot.page_at].node = page;
  return true;
}

bool entries_add(Entries *entries, Place place, const uint8_t *field, uint16_t len) {
  if (!entries->root) {
    Branch *page = splice(entries, nullptr, 0, 0, &(Child){.node = leaf_with(entries, field, 0)}, 1);
    entries->root = splice(entries, nullptr, 0, 0, &(Child){.node = page}, 1);
  }
  size_t size = sizeof(Entry) + len;
  Spot spot = find(entries, place, field, len);
  if (spot.found) return true;
  if (spot.leaf->used + size > spot.leaf->room && split(entries, spot)) spot = find(entries, place, field, len);
  Leaf *leaf = spot.leaf;
  if (leaf->used + size > leaf->room) {
    if (leaf->used + size > LARGEST_LEAF) return false;
    leaf = resize(entries, leaf, sizeof *leaf + leaf->room, sizeof *leaf + leaf->used + size);
    leaf->room = leaf->used + size;
    spot.page->children[spot.leaf_at].node = leaf;
  }
  Entry *entry = entry_at(leaf, spot.offset);
  memmove(leaf->bytes + spot.offset + size, entry, leaf->used - spot.offset);
  entry->place = place;
  entry->len = len;
  memcpy(entry->field, field, len);
  leaf->used += size;
  entries->count++;
  return true;
}

void entries_remove(Entries *entries, Place place, const uint8_t *field, uint16_t len) {
  Spot spot = entries->root ? find(entries, place, field, len) : (Spot){};
  if (!spot.found) return;
  Leaf *leaf = spot.leaf;
  size_t size = sizeof(Entry) + len;
  leaf->used -= size;
  memmove(leaf->bytes + spot.offset, leaf->bytes + spot.offset + size, leaf->used - spot.offset);
  entries->count--;
  if (leaf->used || !spot.leaf_at) return;
  leaf_free(entries, leaf);
  entries->root->children[spot.page_at].node = splice(entries, spot.page, spot.leaf_at, 1, nullptr, 0);
}

void entries_visit(const Entries *entries, Place from, EntryVisitor *visit, void *data) {
  if (!entries->root) return;
  for (Spot at = find(entries, from, nullptr, 0); at.page_at < entries->root->count; at.page_at++, at.leaf_at = 0) {
    const Branch *page = entries->root->children[at.page_at].node;
    for (; at.leaf_at < page->count; at.leaf_at++, at.offset = 0) {
      const Leaf *leaf = page->children[at.leaf_at].node;
      for (; at.offset < leaf->used; at.offset += size_at(leaf, at.offset)) {
        const Entry *entry = entry_at(leaf, at.offset);
        if (!visit(entry->place, entry->field, entry->len, data)) return;
      }
    }
  }
}

void entries_free_some(Entries *entries) {
  Branch *root = entries->root, *page = root->children[root->count - 1].node;
  for (size_t i = 0; i < page->count; i++) leaf_free(entries, page->children[i].node);
  resize(entries, page, branch_size(page->count), 0);
  entries->root = root->count > 1 ? splice(entries, root, root->count - 1, 1, nullptr, 0)
                                  : resize(entries, root, branch_size(1), 0);
}
