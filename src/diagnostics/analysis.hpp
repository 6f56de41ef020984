// The reports on all coordinates of some draws.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "core/parallel.hpp"
#include "diagnostics/coordinate.hpp"

namespace sampling {

class Analysis {
 public:
  Analysis(const Draws& draws, CoordinateRequest request, size_t workers, Job& job)
      : request_(std::move(request)),
        scores_(CoordinateAnalyser::split_size(draws), Pulse(job)),
        reports_(draws.dim()) {
    while (analysers_.size() < workers) analysers_.emplace_back(draws, request_, scores_, Pulse(job));
  }
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  // Different workers may call it at once.
  const CoordinateReport& analyse(size_t coordinate, size_t worker) {
    return reports_[coordinate] = analysers_[worker].analyse(coordinate);
  }

  std::span<const CoordinateReport> reports() const { return reports_; }

 private:
  CoordinateRequest request_;
  NormalScores scores_;
  std::vector<CoordinateReport> reports_;
  std::deque<CoordinateAnalyser> analysers_;
};

}  // namespace sampling
