// What a failed call throws.
#pragma once

#include <sampling/sampling.h>

#include <cstdint>
#include <stdexcept>
#include <string>

namespace sampling {
inline namespace v1 {

/// The statuses of error.h. A later release may add more.
enum class Status : std::int32_t {  // NOLINT(performance-enum-size): it holds any sampling_status
  invalid_argument = SAMPLING_INVALID_ARGUMENT,
  invalid_option = SAMPLING_INVALID_OPTION,
  invalid_state = SAMPLING_INVALID_STATE,
  out_of_memory = SAMPLING_OUT_OF_MEMORY,
  limit_exceeded = SAMPLING_LIMIT_EXCEEDED,
  aborted = SAMPLING_ABORTED,
  bad_start = SAMPLING_BAD_START,
  bad_density = SAMPLING_BAD_DENSITY,
  bad_design = SAMPLING_BAD_DESIGN,
  numerical_failure = SAMPLING_NUMERICAL_FAILURE,
  io_failure = SAMPLING_IO_FAILURE,
  bad_format = SAMPLING_BAD_FORMAT,
  internal = SAMPLING_INTERNAL,
};

/// A failure in the library. An exception out of a callback is not wrapped in one: it is rethrown as itself.
class Error : public std::runtime_error {
 public:
  Error(Status status, const std::string& message) : std::runtime_error(message), status_(status) {}

  Status status() const noexcept { return status_; }

 private:
  Status status_;
};

}  // namespace v1
}  // namespace sampling
