#include "distributions/families/count_steps.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/real.hpp"
#include "distributions/families/count_table.hpp"
#include "distributions/families/family.hpp"

namespace sampling {

// The mode is an edge, so the masses in each step lie between those at its two edges.
std::optional<CountSteps> CountSteps::of(Moments moments, LogMass log_mass) {
  if (!(moments.variance > square(CountTable::kWidestSd))) return std::nullopt;
  constexpr double kStepsInSd = 32;
  const double width = std::floor(std::sqrt(moments.variance) / kStepsInSd);
  const double middle = std::round(moments.mean);
  const double mode = std::ranges::max({middle - 1, middle, middle + 1}, {}, log_mass);
  std::vector<double> heights{std::exp(log_mass(mode))};
  const double negligible = CountTable::kNegligible * heights.front();
  double first = mode;
  while (heights.back() > negligible) heights.push_back(std::exp(log_mass(first -= width)));
  std::ranges::reverse(heights);
  for (double last = mode; heights.back() > negligible;) heights.push_back(std::exp(log_mass(last += width)));
  std::vector<double> weights;
  for (size_t i = 0; i + 1 < heights.size(); ++i)
    weights.insert(weights.end(), {std::min(heights[i], heights[i + 1]), std::abs(heights[i + 1] - heights[i])});
  return CountSteps(first, width, std::move(heights), weights, std::move(log_mass));
}

void CountSteps::fill(Rng& rng, std::span<double> out) const {
  std::array<uint64_t, 3 * kBulkChunk> words;
  const auto width = static_cast<uint64_t>(width_);
  fill_by_tries(out, [&, first = first_](std::span<double> room) {
    rng.fill_words(std::span(words).first(3 * room.size()));
    size_t count = 0;
    for (const uint64_t* word = words.data(); word < words.data() + 3 * room.size(); word += 3) {
      const size_t cell = table_.index_of(rng, word[0], word[1]);
      const size_t step = cell / 2;
      const double k = room[count++] = first + real(static_cast<int64_t>(step * width + rng.below(width, word[2])));
      if (cell % 2 == 0) [[likely]]
        continue;
      // The high half of this product placed k, and its low half is a uniform of 40 bits or more.
      const double height = std::lerp(heights_[step], heights_[step + 1], uniform_from(word[2] * width));
      if (height > std::exp(log_mass_(k))) --count;
    }
    return count;
  });
}

}  // namespace sampling
