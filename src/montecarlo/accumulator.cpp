#include "montecarlo/accumulator.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/sizes.hpp"
#include "numeric/sobol_directions.hpp"

namespace sampling {
namespace {

// The points of each scramble whose values are recorded, and the values in all.
constexpr size_t kLongestRecord = 8192;
constexpr size_t kMostRecorded = size_t{1} << 23;

size_t size_of(const Comoments& moments) { return moments.width() * (moments.partners() + 4); }

size_t with_tails(const Integrand& integrand, const Accumulator::Plan& plan) {
  return integrand.events ? 0 : integrand.outputs - plan.controls;
}

}  // namespace

uint64_t rounded_count(Points kind, uint64_t wanted) {
  if (kind != Points::sobol) return kind == Points::antithetic ? wanted + wanted % 2 : wanted;
  return within_limit(std::bit_ceil(std::max<uint64_t>(wanted, Accumulator::kScrambles)),
                      Accumulator::kScrambles << kSobolBits, "The number of Sobol points");
}

Accumulator::Accumulator(const Distribution& distribution, const Integrand& integrand, const Plan& plan, Team& team,
                         Job& job)
    : distribution_(distribution),
      integrand_(integrand),
      plan_(plan),
      team_(team),
      job_(job),
      pace_(job, plan.progress),
      block_size_(block_size(distribution.dim(), integrand.outputs)),
      points_(integrand.outputs, plan.controls),
      units_(plan.kind == Points::random ? Comoments(0, 0) : points_),
      extremes_(with_tails(integrand, plan), plan.most) {
  if (plan.kind == Points::sobol) start_scrambles();
  const size_t blocks = std::clamp<size_t>((size_t{1} << 18) / (integrand.outputs * (plan.controls + 4)), 4, 512);
  round_.reserve(std::max(blocks, 4 * team.members()));
  for (Pulse pulse(job); round_.size() < std::max(blocks, 4 * team.members()); pulse(size_of(points_)))
    round_.push_back({0, 0, 0, points_, plan.kind == Points::antithetic ? points_ : Comoments(0, 0)});
  while (workspaces_.size() < worker_count(plan.threads, blocks))
    workspaces_.push_back({Extremes(with_tails(integrand, plan), plan.most)});
}

void Accumulator::start_scrambles() {
  const auto directions = sobol_directions(within_limit(distribution_.dim(), kSobolMaxDim, "With Sobol points, dim"));
  Pulse pulse(job_);
  for (size_t r = 0; r < kScrambles; ++r) {
    scrambles_.emplace_back(directions, Rng(plan_.seed, r, Purpose::block));
    by_scramble_.push_back(points_);
    pulse(kSobolBits * directions.size() + size_of(points_));
  }
  const size_t affordable = std::bit_floor(kMostRecorded / (kScrambles * integrand_.outputs));
  record_length_ = std::min<uint64_t>({plan_.most / kScrambles, kLongestRecord, affordable});
  record_ = Vector(kScrambles * record_length_ * integrand_.outputs);
}

std::span<double> Accumulator::record_of(const Block& block) {
  if (block.first >= record_length_) return {};
  return std::span(record_).subspan((block.number * record_length_ + block.first) * integrand_.outputs,
                                    std::min<uint64_t>(block.size, record_length_ - block.first) * integrand_.outputs);
}

void Accumulator::fill_uniforms(const Block& block, Rng& rng, std::span<double> points) const {
  if (plan_.kind == Points::sobol) return scrambles_[block.number].fill(block.first, points);
  const size_t half = points.size() / 2;
  rng.fill_uniform(points.first(half));
  for (size_t i = 0; i < half; ++i) points[half + i] = 1 - points[i];
}

void Accumulator::evaluate(Block& block, Workspace& space) {
  const size_t dim = distribution_.dim();
  const size_t outputs = integrand_.outputs;
  space.points.resize(block.size * dim);
  space.values.resize(block.size * outputs);
  Rng rng(plan_.seed, block.number, Purpose::block);
  if (plan_.kind != Points::random) fill_uniforms(block, rng, space.points);
  pace_.run(block.size, [&](size_t first, size_t size) {
    const std::span<double> points = std::span(space.points).subspan(first * dim, size * dim);
    if (plan_.kind == Points::random) {
      distribution_.draw(rng, points);
    } else {
      for (size_t at = 0; at < points.size(); at += dim) distribution_.transform(points.subspan(at, dim));
    }
    integrand_.evaluate(dim, points, std::span(space.values).subspan(first * outputs, size * outputs),
                        outputs - plan_.controls);
  });
  Pulse pulse(job_);
  block.points.assign(space.values, pulse);
  space.extremes.add(space.values, block.points);
  const std::span<double> record = record_of(block);
  std::copy_n(space.values.begin(), record.size(), record.begin());
  if (plan_.kind != Points::antithetic) return;
  const size_t half = space.values.size() / 2;
  for (size_t i = 0; i < half; ++i) space.values[i] = space.values[i] / 2 + space.values[half + i] / 2;
  block.pairs.assign(std::span(space.values).first(half), pulse);
}

void Accumulator::share_blocks(size_t count) {
  const auto transfer = [&](size_t member, Archive& archive) {
    const Share share = team_.share_of(member, count);
    for (Block& block : std::span(round_).subspan(share.first, share.count)) {
      archive(block.points, record_of(block));
      if (plan_.kind == Points::antithetic) archive(block.pairs);
    }
  };
  team_.exchange([&](Archive& archive) { transfer(team_.member(), archive); }, transfer);
}

void Accumulator::flush(size_t count) {
  const Share share = team_.share(count);
  job_.for_each(share.count, std::clamp<size_t>(share.count, 1, workspaces_.size()), [&](size_t index, size_t worker) {
    evaluate(round_[share.first + index], workspaces_[worker]);
    job_.advance(round_[share.first + index].size - (index == 0 && points_.count() == 0 ? 1 : 0));
  });
  if (team_.is_shared()) share_blocks(count);
  Pulse pulse(job_);
  for (const Block& block : std::span(round_).first(count)) {
    points_.merge(block.points);
    if (plan_.kind == Points::antithetic) units_.merge(block.pairs);
    if (plan_.kind == Points::sobol) by_scramble_[block.number].merge(block.points);
    pulse(size_of(points_));
  }
}

void Accumulator::collect_extremes() {
  Extremes& own = team_.is_shared() ? workspaces_.front().extremes : extremes_;
  for (Workspace& space : workspaces_) {
    if (&space.extremes != &own) own.take(space.extremes);
  }
  if (!team_.is_shared()) return;
  team_.exchange([&](Archive& archive) { own.transfer(archive); },
                 [&](size_t, Archive& archive) { extremes_.transfer(archive); });
  own.clear();
}

void Accumulator::collect_scrambles() {
  std::vector<double> means;
  means.reserve(kScrambles * integrand_.outputs);
  Pulse pulse(job_);
  for (const Comoments& scramble : by_scramble_) {
    for (size_t i = 0; i < integrand_.outputs; ++i) means.push_back(scramble.mean(i));
    pulse(integrand_.outputs);
  }
  units_.assign(means, pulse);
}

void Accumulator::extend(uint64_t total) {
  const uint64_t sequences = plan_.kind == Points::sobol ? kScrambles : 1;
  size_t queued = 0;
  for (uint64_t first = static_cast<uint64_t>(points_.count()) / sequences; first < total / sequences;
       first += block_size_) {
    for (uint64_t sequence = 0; sequence < sequences; ++sequence) {
      Block& block = round_[queued++];
      block.number = plan_.kind == Points::sobol ? sequence : blocks_done_++;
      block.first = first;
      block.size = std::min<uint64_t>(block_size_, total / sequences - first);
      if (queued == round_.size()) flush(std::exchange(queued, 0));
    }
  }
  flush(queued);
  collect_extremes();
  if (plan_.kind == Points::sobol) collect_scrambles();
}

}  // namespace sampling
