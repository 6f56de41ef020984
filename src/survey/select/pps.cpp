#include "survey/select/pps.hpp"

#include <algorithm>
#include <cmath>

#include "core/paced.hpp"
#include "numeric/sums.hpp"
#include "survey/select/equal.hpp"

namespace sampling {

// A unit is certain if its share of what is left reaches 1. Going up from the smallest keeps each running total in
// units of its largest term, so sizes may have any range.
void pps_probabilities(std::span<const double> sizes, double n, std::span<double> out, Pulse& pulse) {
  std::vector<double> ascending = paced_copy(sizes, pulse);
  const size_t candidates = std::min(sizes.size(), static_cast<size_t>(n) + 1);
  const auto first_candidate = ascending.end() - static_cast<ptrdiff_t>(candidates);
  paced_select(ascending, sizes.size() - candidates, pulse);
  paced_sort(std::span(ascending).last(candidates), pulse);

  double largest_open = 0;
  double its_probability = 0;
  double unit = candidates > 0 ? *first_candidate : 0;
  Sum below;
  for (const size_t i : Paced(unit > 0 ? sizes.size() - candidates : 0, pulse)) below += ascending[i] / unit;
  double total = below.value();
  for (size_t above = candidates; above-- > 0;) {
    const double size = ascending[sizes.size() - 1 - above];
    pulse();
    if (size == 0) continue;
    total = total * (unit / size) + 1;
    unit = size;
    const double probability = (n - real(above)) / total;
    if (probability > 1 - 1e-13) break;  // a share that is 1 but for rounding is certain too
    largest_open = size;
    its_probability = probability;
  }
  for (const size_t i : Paced(sizes.size(), pulse)) {
    out[i] = sizes[i] > largest_open ? 1 : sizes[i] > 0 ? sizes[i] / largest_open * its_probability : 0;
  }
}

Lottery::Lottery(std::span<const double> probabilities) {
  Sum total;
  for (size_t i = 0; i < probabilities.size(); ++i) {
    if (probabilities[i] == 0) continue;
    (probabilities[i] < 1 ? open : certain).push_back(static_cast<int64_t>(i));
    if (probabilities[i] < 1) total += probabilities[i];
  }
  wanted = static_cast<size_t>(std::round(total.value()));
}

std::vector<int64_t> Lottery::with_certain(std::vector<int64_t> drawn) const {
  drawn.insert(drawn.end(), certain.begin(), certain.end());
  std::sort(drawn.begin(), drawn.end());
  return drawn;
}

std::vector<int64_t> select_poisson(Rng& rng, std::span<const double> probabilities) {
  std::vector<int64_t> drawn;
  for (size_t i = 0; i < probabilities.size(); ++i) {
    if (rng.uniform() < probabilities[i]) drawn.push_back(static_cast<int64_t>(i));
  }
  return drawn;
}

// Two units duel for their joint probability. One leaves, drawn or not, and the other carries the rest to the next
// duel.
std::vector<int64_t> select_pivotal(Rng& rng, std::span<const double> probabilities) {
  Lottery lottery(probabilities);
  shuffle(rng, std::span(lottery.open));
  std::vector<int64_t> drawn;
  int64_t carrier = 0;
  double carried = 0;
  for (int64_t unit : lottery.open) {
    const double own = probabilities[static_cast<size_t>(unit)];
    const double both = carried + own;
    if (both < 1) {
      if (rng.uniform() * both >= carried) carrier = unit;
      carried = both;
    } else {
      if (rng.uniform() * (2 - both) < 1 - own) std::swap(carrier, unit);
      drawn.push_back(unit);
      carried = both - 1;
    }
  }
  if (drawn.size() < lottery.wanted) drawn.push_back(carrier);  // it carries 1 but for rounding
  return lottery.with_certain(std::move(drawn));
}

std::vector<int64_t> select_pps_systematic(Rng& rng, std::span<const double> probabilities) {
  const Lottery lottery(probabilities);
  std::vector<int64_t> drawn;
  double to_next = rng.uniform();
  for (size_t i = 0; i < lottery.open.size() && drawn.size() < lottery.wanted; ++i) {
    to_next -= probabilities[static_cast<size_t>(lottery.open[i])];
    const bool all_needed = lottery.open.size() - i == lottery.wanted - drawn.size();  // against rounding
    if (to_next >= 0 && !all_needed) continue;
    drawn.push_back(lottery.open[i]);
    ++to_next;
  }
  return lottery.with_certain(std::move(drawn));
}

}  // namespace sampling
