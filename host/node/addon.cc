// The Node binding of engine.h. client/engine.ts is its only caller.
extern "C" {
#include "engine.h"
}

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

Napi::Value call(const Napi::CallbackInfo &info) {
  std::vector<Slice> args;
  for (size_t i = 0; i < info.Length(); i++) {
    if (!info[i].IsBuffer()) throw Napi::TypeError::New(info.Env(), "every argument must be a Buffer");
    auto buffer = info[i].As<Napi::Buffer<char>>();
    args.push_back({buffer.Length() ? buffer.Data() : "", buffer.Length()});
  }
  Turn turn;
  return settle(info.Env(), engine_call(args.data(), args.size()));
}

Napi::Value load_keys(const Napi::CallbackInfo &info) {
  std::string path = info[0].ToString();
  Turn turn;
  return settle(info.Env(), engine_load_keys(path.c_str()));
}

Napi::Object init(Napi::Env env, Napi::Object exports) {
  exports["call"] = Napi::Function::New(env, call);
  exports["loadKeys"] = Napi::Function::New(env, load_keys);
  return exports;
}

} // namespace

NODE_API_MODULE(weir, init)
