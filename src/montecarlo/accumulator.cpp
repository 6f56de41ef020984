#include "montecarlo/accumulator.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/sizes.hpp"
#include "numeric/sobol_directions.hpp"

namespace sampling {

Accumulator::Accumulator(const Distribution& distribution, const Integrand& integrand, size_t controls, Points kind,
                         uint64_t seed, size_t threads, Team& team)
    : distribution_(distribution),
      integrand_(integrand),
      controls_(controls),
      kind_(kind),
      seed_(seed),
      team_(team),
      block_size_(block_size(distribution.dim(), integrand.outputs)),
      points_(integrand.outputs, controls),
      pairs_(points_) {
  const size_t blocks = std::clamp<size_t>((size_t{1} << 18) / (integrand.outputs * (controls + 4)), 4, 512);
  round_.assign(std::max(blocks, 4 * team.members()), {0, 0, 0, points_, points_});
  workspaces_.resize(worker_count(threads, blocks));
  if (kind != Points::sobol) return;
  const auto directions = sobol_directions(within_limit(distribution.dim(), kSobolMaxDim, "With Sobol points, dim"));
  for (size_t r = 0; r < kScrambles; ++r) scrambles_.emplace_back(directions, Rng(seed, r, Purpose::block));
  by_scramble_.assign(kScrambles, points_);
}

uint64_t Accumulator::rounded(uint64_t wanted) const {
  if (kind_ != Points::sobol) return kind_ == Points::antithetic ? wanted + wanted % 2 : wanted;
  return within_limit(std::bit_ceil(std::max<uint64_t>(wanted, kScrambles)), kScrambles << kSobolBits,
                      "The number of Sobol points");
}

void Accumulator::place(const Block& block, std::span<double> points) const {
  if (kind_ == Points::sobol) {
    scrambles_[block.number].fill(block.first, points);
  } else {
    Rng rng(seed_, block.number, Purpose::block);
    if (kind_ == Points::random) return distribution_.draw(rng, points);
    const size_t half = points.size() / 2;
    rng.fill_uniform(points.first(half));
    for (size_t i = 0; i < half; ++i) points[half + i] = 1 - points[i];
  }
  const size_t dim = distribution_.dim();
  for (size_t first = 0; first < points.size(); first += dim) distribution_.transform(points.subspan(first, dim));
}

void Accumulator::evaluate(Block& block, Workspace& space) const {
  space.points.resize(block.size * distribution_.dim());
  space.values.resize(block.size * integrand_.outputs);
  place(block, space.points);
  integrand_.evaluate(distribution_.dim(), space.points, space.values, integrand_.outputs - controls_);
  block.points.assign(space.values);
  if (kind_ != Points::antithetic) return;
  const size_t half = space.values.size() / 2;
  for (size_t i = 0; i < half; ++i) space.values[i] = space.values[i] / 2 + space.values[half + i] / 2;
  block.pairs.assign(std::span(space.values).first(half));
}

void Accumulator::share_blocks(size_t count) {
  const auto transfer = [&](size_t member, Archive& archive) {
    const Share share = team_.share_of(member, count);
    for (Block& block : std::span(round_).subspan(share.first, share.count)) {
      archive(block.points);
      if (kind_ == Points::antithetic) archive(block.pairs);
    }
  };
  team_.exchange([&](Archive& archive) { transfer(team_.member(), archive); }, transfer);
}

void Accumulator::flush(size_t count, Job& job) {
  const Share share = team_.share(count);
  job.for_each(share.count, std::clamp<size_t>(share.count, 1, workspaces_.size()), [&](size_t index, size_t worker) {
    evaluate(round_[share.first + index], workspaces_[worker]);
    job.advance(round_[share.first + index].size);
  });
  if (team_.is_shared()) share_blocks(count);
  for (const Block& block : std::span(round_).first(count)) {
    points_.merge(block.points);
    if (kind_ == Points::antithetic) pairs_.merge(block.pairs);
    if (kind_ == Points::sobol) by_scramble_[block.number].merge(block.points);
  }
}

void Accumulator::extend(uint64_t total, Job& job) {
  const uint64_t sequences = kind_ == Points::sobol ? kScrambles : 1;
  size_t queued = 0;
  for (uint64_t first = static_cast<uint64_t>(points_.count()) / sequences; first < total / sequences;
       first += block_size_) {
    for (uint64_t sequence = 0; sequence < sequences; ++sequence) {
      Block& block = round_[queued++];
      block.number = kind_ == Points::sobol ? sequence : blocks_done_++;
      block.first = first;
      block.size = std::min<uint64_t>(block_size_, total / sequences - first);
      if (queued == round_.size()) flush(std::exchange(queued, 0), job);
    }
  }
  flush(queued, job);
}

Comoments Accumulator::units() const {
  if (kind_ != Points::sobol) return kind_ == Points::random ? points_ : pairs_;
  std::vector<double> means;
  for (const Comoments& scramble : by_scramble_) {
    for (size_t i = 0; i < integrand_.outputs; ++i) means.push_back(scramble.mean(i));
  }
  Comoments units(integrand_.outputs, controls_);
  units.assign(means);
  return units;
}

}  // namespace sampling
