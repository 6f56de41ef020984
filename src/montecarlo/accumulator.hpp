// Evaluates an integrand at ever more points, keeping only moments.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/parallel.hpp"
#include "distributions/distribution.hpp"
#include "montecarlo/integrand.hpp"
#include "montecarlo/sobol.hpp"
#include "stream/comoments.hpp"

namespace sampling {

enum class Points { random, antithetic, sobol };

// Points come in blocks. Each block has its own stream and blocks are merged in order, so threads and teams change
// nothing.
class Accumulator {
 public:
  static constexpr size_t kScrambles = 32;

  Accumulator(const Distribution& distribution, const Integrand& integrand, size_t controls, Points kind, uint64_t seed,
              size_t threads, Team& team);

  // The least number of points of this kind that is at least `wanted`: even for pairs, and a power of two for Sobol's.
  uint64_t rounded(uint64_t wanted) const;

  // Goes on to a rounded total.
  void extend(uint64_t total, Job& job);

  const Comoments& points() const { return points_; }
  // Of the means of what is independent: single points, pairs or scrambles.
  Comoments units() const;

 private:
  struct Block {
    uint64_t number;  // of its stream, or of its scramble
    uint64_t first;   // within the scramble
    size_t size;
    Comoments points;
    Comoments pairs;
  };

  struct alignas(64) Workspace {
    std::vector<double> points;
    std::vector<double> values;
  };

  void place(const Block& block, std::span<double> points) const;
  void evaluate(Block& block, Workspace& space) const;
  void share_blocks(size_t count);
  void flush(size_t count, Job& job);

  const Distribution& distribution_;
  const Integrand& integrand_;
  size_t controls_;
  Points kind_;
  uint64_t seed_;
  Team& team_;
  size_t block_size_;
  uint64_t blocks_done_ = 0;
  std::vector<ScrambledSobol> scrambles_;
  std::vector<Block> round_;
  std::vector<Workspace> workspaces_;
  Comoments points_;
  Comoments pairs_;
  std::vector<Comoments> by_scramble_;
};

}  // namespace sampling
