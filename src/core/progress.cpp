#include "core/progress.hpp"

#include <algorithm>

#include "core/clock.hpp"
#include "core/error.hpp"
#include "core/team.hpp"

namespace sampling {

void Progress::update(uint64_t done) {
  done_ = done;
  if (team_) team_->heartbeat();
  if (!callback_.function || total_ == 0 || next_ > total_) return;
  const auto now = rough_now();
  if (done < next_ && now - last_ < kInterval) return;
  last_ = now;
  next_ = done >= total_ ? total_ + 1 : std::min(done + stride(), total_);
  if (callback_.function(std::min(done, total_), total_, callback_.user) != 0) {
    fail(SAMPLING_ABORTED, "The progress callback asked to stop at ", done, " of ", total_, ".");
  }
}

}  // namespace sampling
