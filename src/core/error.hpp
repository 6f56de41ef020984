// The one exception type. The barrier in capi/ turns it into a status and a message.
#pragma once

#include <stdexcept>
#include <string>

#include "core/text.hpp"
#include "sampling/error.h"

namespace sampling {

class Error : public std::runtime_error {
 public:
  Error(sampling_status status, const std::string& message) : std::runtime_error(message), status_(status) {}
  sampling_status status() const { return status_; }

 private:
  sampling_status status_;
};

[[noreturn, gnu::cold, gnu::noinline]] void fail(sampling_status status, const auto&... parts) {
  throw Error(status, text(parts...));
}

inline void require_no_stop(int code, std::string_view callback) {
  if (code < 0) fail(SAMPLING_ABORTED, "The ", callback, " callback asked to stop by returning ", code, ".");
}

// For a callback that may stop the call but may not reject its input.
inline void require_success(int code, std::string_view callback) {
  require_no_stop(code, callback);
  if (code > 0)
    fail(SAMPLING_INVALID_ARGUMENT, "The ", callback, " callback returned ", code,
         ", but it cannot reject a point. Return 0, or a negative number to stop.");
}

// The row of a table that has this name. `what` says what the names are of, such as "method".
const auto& find_named(const auto& rows, std::string_view name, std::string_view what) {
  for (const auto& row : rows) {
    if (row.name == name) return row;
  }
  fail(SAMPLING_INVALID_ARGUMENT, "Unknown ", what, " ", in_quotes(name), ". ", suggestion_among(name, rows));
}

}  // namespace sampling
