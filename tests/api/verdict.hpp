// How a call must end, whatever it was given.
#pragma once

#include <algorithm>
#include <string>

#include "api/call.hpp"

// What a function with a status must say of a value.
enum class Verdict { either, accepted, refused, refused_as_nan, named_if_refused };

// Empty if the outcome is in order.
inline std::string fault_of(const Call& call, sampling_status status, const sampling_error* error, Verdict verdict) {
  if (status == SAMPLING_OK && verdict == Verdict::refused_as_nan)
    return "it was accepted. Refuse it, or say \"`parameter` may be NaN\" or \"may hold NaN\" in the header's comment";
  if (status == SAMPLING_OK)
    return verdict == Verdict::refused ? "it was accepted" : error ? "success left an error" : "";
  const std::string message = error ? sampling_error_message(error) : "";
  if (verdict == Verdict::accepted) return "it was refused, though the header allows it: " + message;
  // A NaN that is only noticed in a result gets a message about something else.
  if (verdict == Verdict::refused_as_nan && status == SAMPLING_NUMERICAL_FAILURE)
    return "it was not checked: " + message;
  if (sampling_error_status(error) != status || status == SAMPLING_INTERNAL || status == SAMPLING_OUT_OF_MEMORY)
    return "the status is wrong: " + message;
  if (message.size() < 10 || message.find('\n') != std::string::npos) return "the message is unclear: " + message;
  if (verdict == Verdict::named_if_refused && message.find("NULL") == std::string::npos &&
      status != SAMPLING_INVALID_OPTION)
    return "the cause is not named: " + message;
  const auto is_filled = [](const Argument& each) {
    return each.kind == Argument::Kind::output && each.bits != 0 && *each.as<void**>();
  };
  return std::ranges::any_of(call.arguments, is_filled) ? "an output is left" : "";
}
