// A network sample in the making: it can be run, read, and run on.
#pragma once

#include <memory>
#include <optional>

#include "network/draw/method.hpp"

namespace sampling {

OptionTable subnetwork_options();

class Subnetwork {
 public:
  Subnetwork(std::shared_ptr<Graph> graph, const NetworkMethod& method, uint64_t seed, const Options& options);
  explicit Subnetwork(NetworkSample finished) : sample_(std::move(finished)) {}

  void set_referral(const Referral& referral);
  void run();

  const NetworkSample& sample() const { return sample_; }
  const char* ending() const;

 private:
  NetworkSample sample_;
  Rng rng_{0, 0, Purpose::network};
  std::unique_ptr<Explorer> explorer_;  // until the sample has ended
  uint64_t budget_ = UINT64_MAX;
  uint64_t most_rows_ = kMaxNodes;
  ProgressCallback progress_;
};

}  // namespace sampling
