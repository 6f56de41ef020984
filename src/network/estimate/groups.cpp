#include "network/estimate/groups.hpp"
#include "core/paced.hpp"

namespace sampling {

// Replays the turns: a row is a new walker's seed, or else follows the oldest row that neither stopped nor was
// followed.
RowGroups walkers_of(const NetworkSample& sample, Pulse& pulse) {
  std::vector<uint32_t> of_row = paced_vector(sample.rows(), pulse, RowGroups::kNone);
  uint32_t started = 0;
  size_t turn = 0;
  auto stop = sample.stops.begin();
  paced_for(sample.rows(), pulse, [&](size_t row) {
    for (; stop != sample.stops.end() && *stop == turn; ++stop) ++turn;
    of_row[row] = sample.waves[row] == 0 ? started++ : of_row[turn++];
  });
  if (sample.stops.empty()) return {started, std::move(of_row)};

  std::vector<uint32_t> numbers = paced_vector(started, pulse, uint32_t{0});
  for (const uint32_t row : sample.stops) numbers[of_row[row]] = RowGroups::kNone;
  uint32_t going = 0;
  for (uint32_t& number : numbers) number = number == 0 ? going++ : number;
  paced_for(sample.rows(), pulse, [&](size_t row) { of_row[row] = numbers[of_row[row]]; });
  return {going, std::move(of_row)};
}

RowGroups trees_of(const NetworkSample& sample, std::span<const double> shares, double cut, Pulse& pulse) {
  const size_t rows = sample.rows();
  const std::vector<uint32_t> order = rows_by_wave(sample, pulse);
  std::vector<double> below = paced_copy(shares, pulse);
  const auto is_head = [&](size_t row) { return sample.recruiters[row] < 0 || below[row] >= cut; };
  const auto recruiter_of = [&](size_t row) { return static_cast<size_t>(sample.recruiters[row]); };
  paced_for(rows, pulse, [&](size_t i) {
    if (const size_t row = order[rows - 1 - i]; !is_head(row)) below[recruiter_of(row)] += below[row];
  });
  RowGroups groups{0, paced_vector(rows, pulse, RowGroups::kNone)};
  paced_for(rows, pulse, [&](size_t i) {
    const size_t row = order[i];
    groups.of_row[row] = is_head(row) ? static_cast<uint32_t>(groups.count++) : groups.of_row[recruiter_of(row)];
  });
  return groups;
}

std::vector<double> totals_of(const RowGroups& groups, std::span<const double> values, Pulse& pulse) {
  std::vector<double> totals = paced_vector(groups.count, pulse, 0.0);
  paced_for(values.size(), pulse, [&](size_t row) {
    if (groups.of_row[row] != RowGroups::kNone) totals[groups.of_row[row]] += values[row];
  });
  return totals;
}

}  // namespace sampling
