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

// The row of a table that has this name. `what` says what the names are of, such as "method".
const auto& find_named(const auto& rows, std::string_view name, std::string_view what) {
  for (const auto& row : rows) {
    if (row.name == name) return row;
  }
  fail(SAMPLING_INVALID_ARGUMENT, "Unknown ", what, " ", quoted(name), ". ", suggestion_among(name, rows));
}

}  // namespace sampling
