// The way back from C, which no exception may take. The end of a thread must take it, so nothing here is noexcept.
#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <utility>

#include "../span.hpp"
#include "scope.hpp"

namespace sampling {
inline namespace v1 {
namespace detail {

// Copies share the function, so what it captured is not copied for each call and its state is not reset.
template <class Function>
class Callback {
 public:
  Callback() = default;
  explicit Callback(Function function)
      : function_(function ? std::make_shared<const Function>(std::move(function)) : nullptr) {}

  explicit operator bool() const noexcept { return function_ != nullptr; }

  template <class... Arguments>
  auto operator()(Arguments&&... arguments) const {
    if (!function_) throw std::bad_function_call();
    return (*function_)(std::forward<Arguments>(arguments)...);
  }

 private:
  std::shared_ptr<const Function> function_;
};

// As an argument of a call, this becomes the `user` pointer.
template <class Callbacks>
struct User {
  Callbacks callbacks;
  void* lower(Scope& scope) const { return scope.bind(callbacks); }
};

template <class Callbacks>
User<Callbacks> user(Callbacks callbacks) {
  return {std::move(callbacks)};
}

// Returns body(callbacks), or posts its exception and asks C to stop.
template <class Callbacks, class Body>
int shield(void* pointer, const Body& body) {
  const auto& bound = *static_cast<const Bound<Callbacks>*>(pointer);
  try {
    return body(bound.callbacks);
  } catch (...) {
    const std::exception_ptr exception = std::current_exception();
    if (!exception) throw;  // it is not of C++, but of pthread_exit or pthread_cancel
    bound.mailbox->post(exception);
    return -1;
  }
}

// A sampling_value_fn that calls one member of the callbacks.
template <class Callbacks, auto member>
int on_value(std::size_t dim, const double* x, double* value, void* pointer) {
  return shield<Callbacks>(pointer, [&](const Callbacks& callbacks) {
    *value = (callbacks.*member)(Point(x, dim));
    return 0;
  });
}

}  // namespace detail
}  // namespace v1
}  // namespace sampling
