#include "network/sample.hpp"

#include <numeric>

#include "core/paced.hpp"
#include "core/values.hpp"

namespace sampling {

void NetworkSample::grow(size_t more, Pulse& pulse) {
  const size_t room =
      std::clamp(2 * rows(), within_limit(rows() + more, kMaxNodes, "The size of the sample"), kMaxNodes);
  paced_reserve(nodes, room - rows(), pulse);
  for (auto* column : {&ids, &recruiters, &waves, &degrees}) paced_reserve(*column, room - rows(), pulse);
  room_ = room;
}

NetworkSample recorded_recruitment(std::span<const int64_t> recruiters, std::span<const int64_t> degrees) {
  const auto rows = static_cast<int64_t>(within_limit(recruiters.size(), kMaxNodes, "n"));
  require_each(recruiters, "recruiters", "a row, or -1 for a seed",
               [rows](int64_t row) { return row >= -1 && row < rows; });
  require_each(degrees, "degrees", "at least 1", [](int64_t degree) { return degree >= 1; });
  NetworkSample sample;
  sample.basis.kind = Basis::Kind::referrals;
  sample.ending = Ending::complete;
  sample.revisits = true;
  sample.recruiters.assign(recruiters.begin(), recruiters.end());
  sample.degrees.assign(degrees.begin(), degrees.end());
  sample.ids.resize(recruiters.size());
  std::iota(sample.ids.begin(), sample.ids.end(), int64_t{0});

  sample.waves.assign(recruiters.size(), -1);
  std::vector<size_t> path;
  for (int64_t row = 0; row < rows; ++row) {
    int64_t above = row;
    for (; above >= 0 && sample.waves[static_cast<size_t>(above)] < 0; above = recruiters[path.back()]) {
      path.push_back(static_cast<size_t>(above));
      if (path.size() <= recruiters.size()) continue;
      fail(SAMPLING_INVALID_ARGUMENT, "The recruiters of row ", row,
           " go round in a circle. They must lead to a seed.");
    }
    int64_t wave = above < 0 ? -1 : sample.waves[static_cast<size_t>(above)];
    for (; !path.empty(); path.pop_back()) sample.waves[path.back()] = ++wave;
  }
  Pulse unheard;
  sample.edges.catch_up(sample, unheard);
  return sample;
}

// A counting sort. No wave is as large as the number of rows.
std::vector<uint32_t> rows_by_wave(const NetworkSample& sample, Pulse& pulse) {
  const size_t rows = sample.rows();
  const auto wave_of = [&](size_t row) { return static_cast<size_t>(sample.waves[row]); };
  std::vector<uint32_t> starts = paced_vector(rows + 1, pulse, uint32_t{0});
  paced_for(rows, pulse, [&](size_t row) { ++starts[wave_of(row) + 1]; });
  paced_for(rows, pulse, [&](size_t wave) { starts[wave + 1] += starts[wave]; });
  std::vector<uint32_t> order = paced_vector(rows, pulse, uint32_t{0});
  paced_for(rows, pulse, [&](size_t row) { order[starts[wave_of(row)]++] = static_cast<uint32_t>(row); });
  return order;
}

}  // namespace sampling
