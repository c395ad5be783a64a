// The Node binding of engine.h. client/engine/interface.ts says what it gives.
extern "C" {
#include "engine.h"
#include "table.h"
}

#include <cstring>
#include <memory>
#include <mutex>
#include <napi.h>
#include <vector>

namespace {

// Worker threads share the one guest.
std::mutex engine_lock;

struct Turn {
  std::lock_guard<std::mutex> held{engine_lock};
  ~Turn() { engine_end(); }
};

Napi::Value settle(Napi::Env env, Answer answer) {
  if (!answer.ok) throw Napi::Error::New(env, std::string(answer.text.data, answer.text.len));
  return Napi::Buffer<char>::Copy(env, answer.text.data, answer.text.len);
}

std::vector<Slice> slices(const Napi::CallbackInfo &info) {
  std::vector<Slice> args;
  for (size_t i = 0; i < info.Length(); i++) {
    if (!info[i].IsBuffer()) throw Napi::TypeError::New(info.Env(), "every argument must be a Buffer");
    auto buffer = info[i].As<Napi::Buffer<char>>();
    args.push_back({buffer.Length() ? buffer.Data() : "", buffer.Length()});
  }
  return args;
}

Napi::Value call(const Napi::CallbackInfo &info) {
  std::vector<Slice> args = slices(info);
  Turn turn;
  return settle(info.Env(), engine_call(nullptr, args.data(), args.size()));
}

// Takes the first of a run of records, each of which follows its length in four bytes.
Slice next_record(Napi::Env env, Slice &run) {
  uint32_t len = 0;
  if (run.len >= sizeof len) memcpy(&len, run.data, sizeof len);
  size_t size = sizeof len + len;
  if (size > run.len) throw Napi::TypeError::New(env, "a record is cut short");
  Slice record{run.data + sizeof len, len};
  run = {run.data + size, run.len - size};
  return record;
}

// The last argument is a run of records. The guest is called for each, with the other arguments before it, so each has
// its own budget and fails alone. `run` touches nothing of Node's, so any thread may call it.
class Batch {
public:
  size_t table_size = 0;

  explicit Batch(const Napi::CallbackInfo &info) : args(slices(info)) {
    for (Slice run = args.empty() ? Slice{} : args.back(); run.len;) records.push_back(next_record(info.Env(), run));
  }

  void run(Table *table) {
    for (uint32_t number = 0; number < records.size(); number++) {
      args.back() = records[number];
      Turn turn;
      Answer answer = engine_call(table, args.data(), args.size());
      if (answer.ok) results.append(answer.text.data, answer.text.len);
      else errors.emplace_back(number, std::string(answer.text.data, answer.text.len));
    }
    std::lock_guard<std::mutex> held{engine_lock};
    table_size = table_bytes(table);
  }

  // The results end to end, and the errors by the numbers of their records.
  Napi::Value outcome(Napi::Env env) const {
    auto outcome = Napi::Object::New(env), failed = Napi::Object::New(env);
    for (auto &[number, message] : errors) failed[number] = message;
    outcome["results"] = results;
    outcome["errors"] = failed;
    return outcome;
  }

private:
  std::vector<Slice> args, records;
  std::string results;
  std::vector<std::pair<uint32_t, std::string>> errors;
};

// A table that is freed with its JavaScript object.
class OwnedTable : public Napi::ObjectWrap<OwnedTable> {
public:
  using ObjectWrap::ObjectWrap;

  void Finalize(Napi::BasicEnv env) override { report(env, 0); }

  Napi::Value call_each(const Napi::CallbackInfo &info) {
    Batch batch(info);
    batch.run(table.get());
    report(info.Env(), batch.table_size);
    return batch.outcome(info.Env());
  }

  // On a thread of Node's pool.
  Napi::Value call_each_async(const Napi::CallbackInfo &info) {
    auto job = new Job(info, this);
    job->Queue();
    return job->deferred.Promise();
  }

  Napi::Value count(const Napi::CallbackInfo &info) {
    std::lock_guard<std::mutex> held{engine_lock};
    return Napi::Number::New(info.Env(), table_count(table.get()));
  }

  void sweep(const Napi::CallbackInfo &info) {
    int64_t time = info[0].ToNumber().Int64Value();
    std::lock_guard<std::mutex> held{engine_lock};
    table_sweep(table.get(), time);
  }

private:
  struct Job : Napi::AsyncWorker {
    Batch batch;
    OwnedTable *owner;
    Napi::Promise::Deferred deferred;
    // The table and the arguments must outlive the job.
    std::vector<Napi::ObjectReference> kept;

    Job(const Napi::CallbackInfo &info, OwnedTable *owner)
        : AsyncWorker(info.Env()), batch(info), owner(owner), deferred(info.Env()) {
      kept.push_back(Napi::Persistent(owner->Value()));
      for (size_t i = 0; i < info.Length(); i++) kept.push_back(Napi::Persistent(info[i].As<Napi::Object>()));
    }

    void Execute() override { batch.run(owner->table.get()); }
    void OnError(const Napi::Error &error) override { deferred.Reject(error.Value()); }
    void OnOK() override {
      owner->report(Env(), batch.table_size);
      deferred.Resolve(batch.outcome(Env()));
    }
  };

  std::unique_ptr<Table, decltype(&table_free)> table{table_new(), table_free};
  int64_t reported = 0;

  // So that the garbage collector knows what it would gain.
  void report(Napi::BasicEnv env, int64_t bytes) {
    Napi::MemoryManagement::AdjustExternalMemory(env, bytes - reported);
    reported = bytes;
  }
};

Napi::Value load_keys(const Napi::CallbackInfo &info) {
  std::string path = info[0].ToString();
  Turn turn;
  return settle(info.Env(), engine_load_keys(path.c_str()));
}

Napi::Object init(Napi::Env env, Napi::Object exports) {
  exports["call"] = Napi::Function::New(env, call);
  exports["loadKeys"] = Napi::Function::New(env, load_keys);
  exports["Table"] = OwnedTable::DefineClass(env, "Table",
                                             {OwnedTable::InstanceMethod<&OwnedTable::call_each>("callEach"),
                                              OwnedTable::InstanceMethod<&OwnedTable::call_each_async>("callEachAsync"),
                                              OwnedTable::InstanceMethod<&OwnedTable::count>("count"),
                                              OwnedTable::InstanceMethod<&OwnedTable::sweep>("sweep")});
  return exports;
}

} // namespace

NODE_API_MODULE(weir, init)
