// What a method must know of a density to set itself up. Its chains may then run on any that fits the description.
#pragma once

#include <span>
#include <string_view>

#include "model/blocks.hpp"
#include "model/domain.hpp"

namespace sampling {

// What it refers to must outlive the method's recipe.
struct Model {
  const Domain& domain;
  bool has_value = false;
  bool has_gradient = false;
  bool has_two_formulas = false;  // the value alone comes from another callback than the value with the gradient
  std::span<const Block> blocks = {};
  bool conditionals_hold = true;  // they do not if the density is only made from the target

  void require_value() const;
  void require_gradient(std::string_view consumer) const;
};

}  // namespace sampling
