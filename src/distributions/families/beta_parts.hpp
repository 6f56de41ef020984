// Beta draws in parts, from which both a draw and its logarithm follow with no underflow on the way.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "core/real.hpp"
#include "distributions/families/family.hpp"
#include "distributions/families/gamma_tuple.hpp"
#include "numeric/exponentiate.hpp"

namespace sampling {

// The odds of draw i are pairs[2 i] / pairs[2 i + 1], times exp(lead) if it has a lead.
class BetaParts {
 public:
  BetaParts(double a, double b) : a_(a), b_(b), gammas_({a, b}) {
    const auto [least, most] = std::minmax(a, b);
    // The product is about minus the log of the chance that a try succeeds. Past 1e6, rounding would blur the test.
    by_powers_ = least < 1 && most <= 1e6 && least * std::log1p(1.78 * most) < 0.33;
  }

  // Calls finish(pairs, part of out, has_leads) for each batch. Any leads are in that part.
  void fill(Rng& rng, std::span<double> out, const auto& finish) const {
    if (by_powers_) return fill_by_powers(rng, out, finish);
    if (std::min(a_, b_) == 1 && a_ != b_) return fill_with_exponentials(rng, out, finish);
    gammas_.fill(rng, out, 1, [&](const double* draws, const double* exponents, std::span<double> part) {
      for (size_t i = 0; exponents && i < part.size(); ++i) part[i] = exponents[2 * i] - exponents[2 * i + 1];
      finish(draws, part, exponents != nullptr);
    });
  }

 private:
  // Joehnk's method: U^(1 / a) and V^(1 / b) have the right odds, given that their sum is at most 1.
  void fill_by_powers(Rng& rng, std::span<double> out, const auto& finish) const {
    std::array<double, 2 * kBulkChunk> pairs;
    std::array<uint16_t, kBulkChunk> doubtful;
    constexpr double kSureProduct = 0.4805;  // where two powers sum to 1, that of their logs is at most log(2)^2
    static constexpr std::array kMarks{0.0,
                                       kInfinity};  // added to the lead of a try that stands, and of one that fails
    const std::array rates{-1 / a_, -1 / b_};
    fill_by_tries(out, [&](std::span<double> room) {
      const std::span<double> draws = std::span(pairs).first(2 * room.size());
      rng.fill_exponential(draws, 1);
      // Only the tries that their product leaves in doubt are tested.
      size_t doubts = 0;
      for (size_t i = 0; i < room.size(); ++i) {
        const double first = draws[2 * i] * rates[0];
        const double second = draws[2 * i + 1] * rates[1];
        room[i] = first - second;
        draws[2 * doubts] = first;
        draws[2 * doubts + 1] = second;
        doubtful[doubts] = static_cast<uint16_t>(i);
        doubts += size_t{first * second < kSureProduct};
      }
      exponentiate(draws.first(2 * doubts), 1);
      size_t count = room.size();
      for (size_t k = 0; k < doubts; ++k) {
        const bool fails = draws[2 * k] + draws[2 * k + 1] > 1;
        room[doubtful[k]] += kMarks[size_t{fails}];
        count -= size_t{fails};
      }
      if (count < room.size()) {
        size_t kept = 0;
        for (const double lead : room) {
          room[kept] = lead;
          kept += size_t{lead < kInfinity};
        }
      }
      std::ranges::fill(draws, 1.0);
      finish(draws.data(), room.first(count), true);
      return count;
    });
  }

  // A gamma of shape 1 is an exponential.
  void fill_with_exponentials(Rng& rng, std::span<double> out, const auto& finish) const {
    std::array<double, kBulkChunk> exponentials;
    std::array<double, 2 * kBulkChunk> pairs;
    const GammaMethod method(std::max(a_, b_));
    in_batches(out, [&](std::span<double> part) {
      rng.fill_gamma_pairs(method, part, exponentials.data());
      const double* first = a_ == 1 ? exponentials.data() : part.data();
      const double* second = a_ == 1 ? part.data() : exponentials.data();
      for (size_t i = 0; i < part.size(); ++i) {
        pairs[2 * i] = first[i];
        pairs[2 * i + 1] = second[i];
      }
      finish(pairs.data(), part, false);
    });
  }

  double a_;
  double b_;
  GammaPair gammas_;
  bool by_powers_;
};

}  // namespace sampling
