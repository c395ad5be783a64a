// A sweep comes after as many writes as the last one left entries. So it costs each write a constant, and the table is
// never much more than twice what was live at the last sweep.
extern "C" {
#include "table.h"
}

#include <algorithm>
#include <atomic>
#include <cstring>
#include <random>
#include <string>
#include <unordered_map>

namespace {

// A sweep goes by the earliest time of this many writes before it, so that a stray time in the future drops nothing.
constexpr size_t WITNESSES = 1024;
// About what the map and the allocator add to an entry.
constexpr size_t ENTRY_OVERHEAD = 128;

// Keyed, as the keys come from traffic that anyone may have written.
struct Hash {
  uint64_t seed = std::random_device()() * (UINT64_C(1) << 32) + std::random_device()();
  size_t operator()(const std::string &key) const { return slice_hash(seed, {key.data(), key.size()}); }
};

struct Entry {
  std::string value;
  int64_t expiry;
  // It may be a secret.
  void wipe() { explicit_bzero(value.data(), value.size()); }
  ~Entry() { wipe(); }
};

using Entries = std::unordered_map<std::string, Entry, Hash>;

std::atomic<int64_t> stamps;

} // namespace

struct Table {
  const int64_t stamp = ++stamps;
  Entries entries;
  size_t bytes = 0;
  size_t writes_left = WITNESSES;
  int64_t earliest = INT64_MAX;
  // Spares each lookup an allocation.
  std::string sought;

  Entries::iterator erase(Entries::iterator at) {
    bytes -= ENTRY_OVERHEAD + at->first.size() + at->second.value.size();
    return entries.erase(at);
  }

  void store(Slice value, int64_t expiry) {
    auto [at, is_new] = entries.try_emplace(sought);
    if (is_new) bytes += ENTRY_OVERHEAD + sought.size();
    size_t before = at->second.value.size();
    at->second.wipe();
    at->second.value.assign(value.data, value.len);
    at->second.expiry = expiry;
    bytes += value.len - before;
  }

  void count_write(int64_t now) {
    if (writes_left <= WITNESSES) earliest = std::min(earliest, now);
    if (!--writes_left) sweep(earliest);
  }

  void sweep(int64_t time) {
    for (auto at = entries.begin(); at != entries.end();) at = at->second.expiry < time ? erase(at) : std::next(at);
    writes_left = std::max(entries.size(), WITNESSES);
    earliest = INT64_MAX;
    if (entries.bucket_count() > 8 * writes_left) entries.rehash(2 * writes_left);
  }
};

int64_t table_stamp(const Table *table) { return table->stamp; }

Slice table_get(Table *table, Slice key, int64_t now) {
  auto at = table->entries.find(table->sought.assign(key.data, key.len));
  if (at == table->entries.end() || at->second.expiry < now) return {};
  return {at->second.value.data(), at->second.value.size()};
}

bool table_put(Table *table, Slice key, Slice value, int64_t expiry, int64_t now) try {
  table->sought.assign(key.data, key.len);
  if (value.data) table->store(value, expiry);
  else if (auto at = table->entries.find(table->sought); at != table->entries.end()) table->erase(at);
  if (expiry != INT64_MAX) table->count_write(now);
  return true;
} catch (const std::bad_alloc &) {
  return false;
}

void table_sweep(Table *table, int64_t time) { table->sweep(time); }

Table *table_new(void) { return new Table; }

void table_free(Table *table) { delete table; }

size_t table_count(const Table *table) { return table->entries.size(); }

size_t table_bytes(const Table *table) { return table->bytes; }
