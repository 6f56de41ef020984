// Evaluates an integrand at ever more points, in bounded memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/pace.hpp"
#include "core/parallel.hpp"
#include "distributions/distribution.hpp"
#include "montecarlo/extremes.hpp"
#include "montecarlo/integrand.hpp"
#include "montecarlo/sobol.hpp"
#include "numeric/vector.hpp"
#include "stream/comoments.hpp"

namespace sampling {

enum class Points { random, antithetic, sobol };

// The least number of points of a kind that is at least `wanted`: even for pairs, and a power of two for Sobol's.
uint64_t rounded_count(Points kind, uint64_t wanted);

// Points come in blocks. Each block has its own stream and blocks are merged in order, so threads and teams change
// nothing.
class Accumulator {
 public:
  static constexpr size_t kScrambles = 32;

  struct Plan {
    Points kind;
    size_t controls;
    uint64_t most;  // points
    uint64_t seed;
    size_t threads;
    ProgressCallback progress;
  };

  // It leaves one unit of the job undone, so that what follows can still report progress.
  Accumulator(const Distribution& distribution, const Integrand& integrand, const Plan& plan, Team& team, Job& job);

  // Goes on to a rounded total.
  void extend(uint64_t total);

  const Comoments& points() const { return points_; }
  // Of the means of what is independent: single points, pairs or scrambles.
  const Comoments& units() const { return plan_.kind == Points::random ? points_ : units_; }
  const Extremes& extremes() const { return extremes_; }

  // For Sobol points. The values at the first few points of each scramble are recorded.
  std::span<const ScrambledSobol> scrambles() const { return scrambles_; }
  std::span<const Comoments> by_scramble() const { return by_scramble_; }
  size_t recorded() const { return std::min<uint64_t>(record_length_, static_cast<uint64_t>(by_scramble_[0].count())); }
  std::span<const double> values_at(size_t scramble, size_t point) const {
    return std::span(record_).subspan((scramble * record_length_ + point) * integrand_.outputs, integrand_.outputs);
  }

 private:
  struct Block {
    uint64_t number;  // of its stream, or of its scramble
    uint64_t first;   // within the scramble
    size_t size;
    Comoments points;
    Comoments pairs;
  };

  struct alignas(64) Workspace {
    Extremes extremes;
    std::vector<double> points = {};
    std::vector<double> values = {};
  };

  void start_scrambles();
  std::span<double> record_of(const Block& block);
  void fill_uniforms(const Block& block, Rng& rng, std::span<double> points) const;
  void evaluate(Block& block, Workspace& space);
  void share_blocks(size_t count);
  void flush(size_t count);
  void collect_extremes();
  void collect_scrambles();

  const Distribution& distribution_;
  const Integrand& integrand_;
  Plan plan_;
  Team& team_;
  Job& job_;
  Pace pace_;
  size_t block_size_;
  uint64_t blocks_done_ = 0;
  std::vector<ScrambledSobol> scrambles_;
  std::vector<Block> round_;
  std::vector<Workspace> workspaces_;
  Comoments points_;
  Comoments units_;
  Extremes extremes_;
  std::vector<Comoments> by_scramble_;
  size_t record_length_ = 0;
  Vector record_;  // [scramble][point][output]
};

}  // namespace sampling
