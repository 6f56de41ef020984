#include "model/model.hpp"

#include "core/error.hpp"

namespace sampling {

void Model::require_value() const {
  if (has_value) return;
  fail(SAMPLING_INVALID_ARGUMENT, "The target has no callback. Set one, such as with sampling_target_set_log_density.");
}

void Model::require_gradient(std::string_view consumer) const {
  if (has_gradient) return;
  fail(SAMPLING_INVALID_ARGUMENT, "The target has no gradient callback, which ", consumer,
       " needs. Set one with sampling_target_set_gradient.");
}

}  // namespace sampling
