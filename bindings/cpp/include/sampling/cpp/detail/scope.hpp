// The one way into C: arguments are converted, the call is made, and a failure becomes an exception.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <exception>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "../error.hpp"
#include "../version.hpp"
#include "arrays.hpp"
#include "mailbox.hpp"
#include "owner.hpp"

namespace sampling {
inline namespace v1 {
namespace detail {

class Scope;

// A class can be an argument of a call if it has `lower(Scope&) const`, which gives its form in C.
struct Access {
  template <class Argument>
  static auto lower(const Argument& argument, Scope& scope) {
    return argument.lower(scope);
  }
};

// What a `user` pointer points to.
template <class Callbacks>
struct Bound {
  Callbacks callbacks;
  Mailbox* mailbox;
};

// Owns the `user` pointers of one call, or of a handle that keeps callbacks, and collects their exceptions.
//
// A worker thread can tell whose call it serves only from `user`. So targets, options and distributions of callbacks,
// which calls on several threads may share, are recipes that are built in C anew for each scope.
class Scope {
 public:
  explicit Scope(Routing routing = Routing::one_call) noexcept : mailbox_(routing) {}

  template <class Callbacks>
  void* bind(Callbacks callbacks) {
    auto bound = std::make_shared<Bound<Callbacks>>(Bound<Callbacks>{std::move(callbacks), &mailbox_});
    return bound_.emplace_back(std::move(bound)).get();
  }

  // Keeps another's callbacks alive, and collects their exceptions too.
  void include(const std::shared_ptr<Scope>& other) {
    if (other) included_.push_back(other);
  }

  // Calls function(arguments..., &error).
  template <class Function, class... Arguments>
  void call(Function* function, const Arguments&... arguments) {
    require_version();
    Out<sampling_error> error;
    check(function(lower(arguments)..., error.slot()), error);
  }

  // Calls function(arguments..., &handle, &error).
  template <class Handle, class Function, class... Arguments>
  std::shared_ptr<Handle> make(Function* function, const Arguments&... arguments) {
    Out<Handle> out;
    call(function, arguments..., out.slot());
    return out.take();
  }

  // Calls a function that has no status.
  template <class Function, class... Arguments>
  void set(Function* function, const Arguments&... arguments) {
    function(lower(arguments)...);
  }

 private:
  struct Text {
    std::string text;
    operator const char*() const noexcept { return text.c_str(); }
  };

  // A callback may destroy the object that an argument came from, so the call holds a share of its own.
  template <class Handle>
  struct Pin {
    std::shared_ptr<Handle> handle;
    operator Handle*() const noexcept { return handle.get(); }
  };

  template <class Handle>
  Pin<Handle> lower(const std::shared_ptr<Handle>& handle) {
    return {handle};
  }

  template <class Argument>
  auto lower(const Argument& argument) {
    if constexpr (std::is_scalar_v<std::decay_t<Argument>>) {
      return argument;
    } else if constexpr (std::is_convertible_v<Argument, std::string_view>) {
      return Text{c_string(argument)};
    } else {
      return lower(Access::lower(argument, *this));
    }
  }

  // Empties every mailbox, so that nothing is left for a later call.
  std::exception_ptr take_exception() {
    std::exception_ptr first = mailbox_.take();
    for (const auto& other : included_) {
      const std::exception_ptr next = other->take_exception();
      if (!first) first = next;
    }
    return first;
  }

  void check(sampling_status status, const Out<sampling_error>& error) {
    if (const std::exception_ptr thrown = take_exception()) std::rethrow_exception(thrown);
    if (status == SAMPLING_OK) return;
    if (!error.get()) throw Error(static_cast<Status>(status), "The library failed and could not say why.");
    throw Error(static_cast<Status>(sampling_error_status(error.get())), text_of(sampling_error_message(error.get())));
  }

  Mailbox mailbox_;
  std::vector<std::shared_ptr<void>> bound_;
  std::vector<std::shared_ptr<Scope>> included_;
};

template <class Function, class... Arguments>
void call(Function* function, const Arguments&... arguments) {
  Scope().call(function, arguments...);
}

// For a handle that keeps no callback.
template <class Handle, class Function, class... Arguments>
std::shared_ptr<Handle> make(Function* function, const Arguments&... arguments) {
  return Scope().make<Handle>(function, arguments...);
}

// Calls function(arguments..., &first, &second, &error).
template <class First, class Second, class Function, class... Arguments>
auto make_both(Function* function, const Arguments&... arguments) {
  Out<First> first;
  Out<Second> second;
  detail::call(function, arguments..., first.slot(), second.slot());
  return std::pair(first.take(), second.take());
}

// Calls function(arguments..., out, &error), which writes `size` values.
template <class Value, class Function, class... Arguments>
std::vector<Value> fill(std::size_t size, Function* function, const Arguments&... arguments) {
  std::vector<Value> values(size);
  detail::call(function, arguments..., values.data());
  return values;
}

// Calls function(arguments..., capacity, out, &size, &error), first to learn the size.
template <class Value, class Function, class... Arguments>
std::vector<Value> fetch(Function* function, const Arguments&... arguments) {
  std::size_t size = 0;
  detail::call(function, arguments..., size, nullptr, &size);
  std::vector<Value> values(size);
  detail::call(function, arguments..., size, values.data(), &size);
  return values;
}

// Calls function(arguments..., &value, &error).
template <class Function, class... Arguments>
double number(Function* function, const Arguments&... arguments) {
  double value = 0;
  detail::call(function, arguments..., &value);
  return value;
}

// A handle together with the callbacks that it keeps.
template <class Handle>
struct Scoped {
  std::shared_ptr<Scope> scope;
  std::shared_ptr<Handle> handle;

  std::shared_ptr<Handle> lower(Scope& caller) const {
    caller.include(scope);
    return handle;
  }
};

template <class Handle, class Function, class... Arguments>
Scoped<Handle> make_scoped(Routing routing, Function* function, const Arguments&... arguments) {
  const auto scope = std::make_shared<Scope>(routing);
  return {scope, scope->make<Handle>(function, arguments...)};
}

}  // namespace detail
}  // namespace v1
}  // namespace sampling
