#include "sampling/error.h"

#include <cstring>
#include <new>
#include <stdexcept>

#include "capi/barrier.hpp"
#include "core/thread_exit.hpp"

struct sampling_error {
  sampling_status status;
  const char* message;
};

namespace {

// For when even the error cannot be allocated. Nothing writes through the pointer that callers get.
constexpr sampling_error kNoMemory{SAMPLING_OUT_OF_MEMORY,
                                   "Out of memory. Ask for less at once, or free what is no longer needed."};

// The message lies in the same block, right after the error.
sampling_status hand_over(sampling_error** err, sampling_status status, std::string_view message,
                          std::string_view detail = "") {
  if (!err) return status;
  void* block = std::calloc(sizeof(sampling_error) + message.size() + detail.size() + 1, 1);
  if (!block) {
    *err = const_cast<sampling_error*>(&kNoMemory);
    return kNoMemory.status;
  }
  char* words = static_cast<char*>(block) + sizeof(sampling_error);
  std::copy(detail.begin(), detail.end(), std::copy(message.begin(), message.end(), words));
  *err = new (block) sampling_error{status, words};
  return status;
}

}  // namespace

sampling_status sampling::report_failure(sampling_error** err) {
  try {
    throw;
  } catch (const Error& error) {
    return hand_over(err, error.status(), error.what());
  } catch (const std::bad_alloc&) {
    return hand_over(err, kNoMemory.status, kNoMemory.message);
  } catch (const std::exception& exception) {
    return hand_over(err, SAMPLING_INTERNAL, "Unexpected C++ exception: ", exception.what());
  } catch (...) {
    let_thread_exit();
    return hand_over(err, SAMPLING_INTERNAL,
                     "A callback threw an exception. It must return a negative number instead.");
  }
}

sampling_status sampling_error_set(sampling_status status, const char* message, sampling_error** err) {
  return sampling::guarded(err, [&] {
    if (status < SAMPLING_OK || status > SAMPLING_INTERNAL)
      sampling::fail(SAMPLING_INVALID_ARGUMENT, "status is ", status, ", which is no status.");
    if (status != SAMPLING_OK) sampling::fail(status, sampling::required_text(message, "message"));
  });
}

sampling_status sampling_error_status(const sampling_error* error) { return error ? error->status : SAMPLING_OK; }

const char* sampling_error_message(const sampling_error* error) { return error ? error->message : nullptr; }

void sampling_error_free(sampling_error* error) {
  if (error != &kNoMemory) std::free(error);
}
