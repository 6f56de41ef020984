#include "mcmc/draw_store.hpp"

#include <algorithm>
#include <utility>

#include "core/sizes.hpp"

namespace sampling {

DrawStore::DrawStore(size_t chains, const Recorder& recorder, size_t thin, std::span<const StatisticSpec> statistics)
    : recorder_(&recorder),
      thin_(thin),
      statistics_(statistics.begin(), statistics.end()),
      shelves_(chains),
      arrays_(allocate(0, 0)) {}

std::vector<Vector> DrawStore::allocate(size_t chains, size_t capacity) const {
  std::vector<Vector> arrays(1 + statistics_.size());
  for (size_t array = 0; array < arrays.size(); ++array) {
    arrays[array] = Vector(checked_product({chains, capacity, width(array)}, "chains x count x dim"));
  }
  return arrays;
}

void DrawStore::copy_out(size_t chain, size_t first, size_t count, std::vector<Vector>& to, size_t position) const {
  for (size_t array = 0; array < arrays_.size(); ++array) {
    std::copy_n(arrays_[array].data() + (chain * capacity_ + first) * width(array), count * width(array),
                to[array].data() + position * width(array));
  }
}

void DrawStore::reserve(size_t count) {
  if (count <= capacity_) return;
  // Growing by a factor keeps a caller who asks for one more draw each time from copying quadratically.
  const size_t capacity = std::max(count, capacity_ + capacity_ / 2);
  std::vector<Vector> larger = allocate(shelves_.size(), capacity);
  for (size_t chain = 0; chain < shelves_.size(); ++chain)
    copy_out(chain, 0, shelves_[chain].held, larger, chain * capacity);
  arrays_ = std::move(larger);
  capacity_ = capacity;
}

uint64_t DrawStore::iterations_wanted(size_t chain, size_t count) const {
  const Shelf& shelf = shelves_[chain];
  return shelf.held < count ? uint64_t{count - shelf.held} * thin_ - shelf.pending : 0;
}

uint64_t DrawStore::held_after(size_t chain, uint64_t iterations) const {
  return shelves_[chain].held + (shelves_[chain].pending + iterations) / thin_;
}

bool DrawStore::note(size_t chain, const StepInfo& info) {
  Shelf& shelf = shelves_[chain];
  if (shelf.pending++ == 0) {
    shelf.info = info;
    return thin_ == 1;
  }
  for (const StatisticSpec& statistic : statistics_) {
    double& so_far = shelf.info.*statistic.field;
    const double latest = info.*statistic.field;
    switch (statistic.thinning) {
      case Thinning::last: so_far = latest; break;
      case Thinning::sum: so_far += latest; break;
      case Thinning::most: so_far = std::max(so_far, latest); break;
    }
  }
  return shelf.pending == thin_;
}

void DrawStore::keep(size_t chain, std::span<const double> position) {
  Shelf& shelf = shelves_[chain];
  const size_t draw = chain * capacity_ + shelf.held++;
  shelf.pending = 0;
  recorder_->record(position, &arrays_[0][draw * width(0)]);
  Vector* array = &arrays_.front();
  for (const StatisticSpec& statistic : statistics_) (*++array)[draw] = shelf.info.*statistic.field;
}

std::set<size_t> DrawStore::touching() const {
  std::set<size_t> places;
  for (size_t chain = 0; chain < shelves_.size(); ++chain) {
    recorder_->find_touching(
        std::span(arrays_[0]).subspan(chain * capacity_ * width(0), shelves_[chain].held * width(0)), places);
  }
  return places;
}

size_t DrawStore::longest() const { return shelves_.empty() ? 0 : std::ranges::max(shelves_, {}, &Shelf::held).held; }

void DrawStore::take(Draws& draws, Team& team, size_t chains) {
  draws.chains = chains;
  draws.count = team.least(shelves_.empty() ? SIZE_MAX : std::ranges::min(shelves_, {}, &Shelf::held).held);
  for (const StatisticSpec& statistic : statistics_) draws.statistics.push_back({std::string(statistic.name), {}});
  const size_t rest_capacity = std::max(longest(), draws.count) - draws.count;
  std::vector<Vector> rest = allocate(shelves_.size(), rest_capacity);
  std::vector<Vector> taken;
  if (draws.count == capacity_ && !team.is_shared()) {
    taken.swap(arrays_);
  } else {
    taken = allocate(chains, draws.count);
    for (size_t chain = 0; chain < shelves_.size(); ++chain) {
      copy_out(chain, 0, draws.count, taken, (team.share(chains).first + chain) * draws.count);
      copy_out(chain, draws.count, shelves_[chain].held - draws.count, rest, chain * rest_capacity);
    }
    for (size_t array = 0; array < taken.size(); ++array) team.gather(taken[array], chains, draws.count * width(array));
    team.settle();
  }

  arrays_ = std::move(rest);
  capacity_ = rest_capacity;
  for (Shelf& shelf : shelves_) shelf.held -= draws.count;
  draws.values = std::move(taken[0]);
  for (size_t i = 0; i < statistics_.size(); ++i) draws.statistics[i].values = std::move(taken[1 + i]);
}

// Every chain is stored as long as the longest, so that loading allocates no more than it reads.
void DrawStore::persist(Archive& archive) {
  const size_t bytes_each = shelves_.size() * (width(0) + statistics_.size()) * Archive::kWord;
  archive.open("longest");
  const size_t most = archive.length(longest(), bytes_each);
  if (archive.loading()) reserve(most);
  for (size_t chain = 0; chain < shelves_.size(); ++chain) {
    Shelf& shelf = shelves_[chain];
    archive.field("held", shelf.held);
    archive.field("pending", shelf.pending);
    Archive::require(shelf.held <= most && shelf.pending < thin_, "a chain's count of draws is impossible");
    archive.open("so_far");
    for (const StatisticSpec& statistic : statistics_) archive(shelf.info.*statistic.field);
    for (size_t array = 0; array < arrays_.size(); ++array) {
      archive.field(array == 0 ? "values" : statistics_[array - 1].name,
                    std::span(arrays_[array]).subspan(chain * capacity_ * width(array), most * width(array)));
    }
  }
}

}  // namespace sampling
