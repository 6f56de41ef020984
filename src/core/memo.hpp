// A value that a const object works out when it is first wanted.
#pragma once

#include <atomic>
#include <memory>

namespace sampling {

// Threads that ask at once may each work it out, so none waits for another, and a failure leaves it unknown.
template <class Value>
class Memo {
 public:
  Memo() = default;
  Memo(Memo&& other) noexcept : value_(other.value_.exchange(nullptr)) {}
  Memo& operator=(Memo&& other) noexcept {
    delete value_.exchange(other.value_.exchange(nullptr));
    return *this;
  }
  ~Memo() { delete value_.load(); }

  const Value& get(const auto& work_out) const {
    const Value* known = value_.load();
    if (known) return *known;
    auto fresh = std::make_unique<const Value>(work_out());
    return value_.compare_exchange_strong(known, fresh.get()) ? *fresh.release() : *known;
  }

 private:
  mutable std::atomic<const Value*> value_ = nullptr;
};

}  // namespace sampling
