// A function of the caller's. Every callback is called through one of these.
#pragma once

#include <cstddef>

#include "core/float_environment.hpp"

namespace sampling {

// It stands in for the pointer, which may be null. If the function changes the floating-point settings, the change ends
// with its call.
template <class Pointer>
class Callback {
 public:
  Callback(Pointer function = nullptr) : function_(function) {}

  explicit operator bool() const { return function_ != nullptr; }
  bool operator==(std::nullptr_t) const { return !function_; }

  auto operator()(auto... arguments) const {
    struct Reset {
      ~Reset() { FloatEnvironment::reset(); }
    } const reset;
    return function_(arguments...);
  }

 private:
  Pointer function_;
};

}  // namespace sampling
