#include "stream/reservoir.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "core/values.hpp"
#include "results/names.hpp"
#include "survey/labels.hpp"

namespace sampling {
namespace {

constexpr uint64_t kMaxSeen = uint64_t{1} << 62;

constexpr std::array kReservoirOptions{
    Option{.name = "first_id",
           .type = OptionType::integer,
           .fallback = 0,
           .help = "The id of the first item that comes without one. Each shard needs a range of its own."},
    Option{.name = "dim",
           .type = OptionType::integer,
           .fallback = 0,
           .low = 0,
           .high = kMaxDim,
           .help = "How many numbers to keep with each item, so that they follow it through merges and storage."},
    Option{.name = "stratum_labels", .type = OptionType::integers, .help = "The strata that have sizes of their own."},
    Option{.name = "stratum_n",
           .type = OptionType::integers,
           .low = 1,
           .high = kMaxRows,
           .help = "Their sizes, in that order."},
};

struct Method {
  std::string_view name;
  bool weighted;
};

constexpr std::array<Method, 2> kMethods{{{"simple", false}, {"weighted", true}}};

uint64_t bits_of(int64_t label) { return static_cast<uint64_t>(label); }

}  // namespace

std::vector<std::string_view> reservoir_methods() { return names_in(kMethods); }

OptionTable reservoir_options() { return kReservoirOptions; }

Reservoir::Reservoir(std::string_view method, size_t size, uint64_t seed, const Options& options) : keys_(seed) {
  const Settings settings(options, "a reservoir", {kReservoirOptions});
  rules_ = {find_named(kMethods, method, "method").weighted, within_limit(at_least_one(size, "n"), kMaxRows, "n"), seed,
            settings.count("dim")};
  if (settings.has("first_id")) numbering_ = Numbering(settings.integers("first_id").front());
  const std::vector<int64_t> labels = settings.integers("stratum_labels");
  const std::vector<size_t> sizes = settings.counts("stratum_n");
  if (labels.size() != sizes.size()) {
    refuse_option("stratum_n", "has ", counted(sizes.size(), "value"), ", but \"stratum_labels\" has ", labels.size(),
                  ".");
  }
  std::map<int64_t, size_t> sorted;
  for (size_t i = 0; i < labels.size(); ++i) {
    if (!sorted.emplace(labels[i], sizes[i]).second) refuse_option("stratum_labels", "has ", labels[i], " twice.");
  }
  for (const auto& [label, own_size] : sorted) {
    rules_.labels.push_back(label);
    rules_.sizes.push_back(own_size);
  }
}

uint32_t Reservoir::place_of(int64_t label) {
  if (const uint32_t place = place_of_label_.find(bits_of(label)); place != FlatMap::kAbsent) return place;
  within_limit(strata_.size() + 1, kMaxRows, "The number of strata");
  const auto listed = static_cast<size_t>(std::ranges::lower_bound(rules_.labels, label) - rules_.labels.begin());
  const bool has_own = listed < rules_.labels.size() && rules_.labels[listed] == label;
  place_of_label_.make_room(1);
  strata_.push_back({.label = label, .size = has_own ? rules_.sizes[listed] : rules_.size});
  return place_of_label_.find_or_add(bits_of(label), static_cast<uint32_t>(strata_.size() - 1));
}

// For `each` more items at every one of the places, which may repeat.
void Reservoir::make_room(std::span<const uint32_t> places, size_t each) {
  std::map<uint32_t, size_t> wanted;
  size_t total = 0;
  for (const uint32_t place : places) {
    const size_t vacant = strata_[place].size - strata_[place].heap.size();
    if (vacant == 0) continue;
    size_t& count = wanted[place];
    total += std::min(each, vacant - count);
    count += std::min(each, vacant - count);
  }
  within_limit(rows() + total, kMaxRows, "The size of the sample");
  for (const auto& [place, count] : wanted) sampling::make_room(strata_[place].heap, count);
  sampling::make_room(items_, total);
  sampling::make_room(values_, checked_product({total, dim()}, "n x dim"));
  slot_of_identity_.make_room(total);
}

void Reservoir::drop(Stratum& stratum, double key) const {
  stratum.least_dropped = std::min(stratum.least_dropped, key);
  stratum.bar = rules_.weighted ? std::max(std::exp(stratum.least_dropped + 1e-9), std::numeric_limits<double>::min())
                                : stratum.least_dropped;
}

int64_t Reservoir::offer(const Item& item, std::span<const double> values) {
  if (item.weight == 0) return -1;
  Stratum& stratum = strata_[item.stratum];
  const uint64_t identity = identity_of(item.id, stratum.label);
  uint32_t slot = slot_of_identity_.find(identity);
  if (slot != FlatMap::kAbsent) {
    items_[slot].repeated = true;
    return -1;
  }
  const double uniform = keys_.uniform(identity);
  std::vector<Entry>& heap = stratum.heap;
  const Entry entry{rules_.weighted ? Keys::weighted(uniform, item.weight) : uniform, item.id};
  if (heap.size() < stratum.size) {
    slot = static_cast<uint32_t>(rows());
    heap.push_back(entry);
    items_.push_back(item);
    values_.resize(rows() * dim());
  } else if (entry < heap.front()) {
    drop(stratum, heap.front().key);
    slot = slot_of_identity_.erase(identity_of(heap.front().id, stratum.label));
    std::pop_heap(heap.begin(), heap.end());
    heap.back() = entry;
    items_[slot] = item;
  } else {
    drop(stratum, entry.key);
    return -1;
  }
  std::push_heap(heap.begin(), heap.end());
  slot_of_identity_.find_or_add(identity, slot);
  std::ranges::copy(values, values_.data() + slot * dim());
  return slot;
}

void Reservoir::add(const Batch& batch, std::span<int64_t> slots) {
  require_not_negative(batch.weights, "weights");
  within_limit(seen_ + batch.count, kMaxSeen, "The number of items");
  const int64_t first_id = numbering_.next();
  Numbering::Change numbered = numbering_.numbering(batch.ids.empty() ? batch.count : 0);
  std::vector<uint32_t> places(batch.strata.size());
  std::ranges::transform(batch.strata, places.begin(), [this](int64_t label) { return place_of(label); });
  const bool stratified = !places.empty();
  if (!stratified) places.push_back(place_of(0));
  make_room(places, stratified ? 1 : batch.count);

  numbering_.apply(std::move(numbered));
  seen_ += batch.count;
  for (const uint32_t place : places) strata_[place].seen += stratified ? 1 : batch.count;
  if (!stratified) strata_[places[0]].weight += std::reduce(batch.weights.begin(), batch.weights.end());
  for (size_t i = 0; stratified && i < batch.weights.size(); ++i) strata_[places[i]].weight += batch.weights[i];
  std::ranges::fill(slots, -1);
  const Keys keys = keys_;
  for (size_t i = 0; i < batch.count; ++i) {
    const int64_t id = batch.ids.empty() ? first_id + static_cast<int64_t>(i) : batch.ids[i];
    const double weight = batch.weights.empty() ? 1 : batch.weights[i];
    const uint32_t place = places[stratified ? i : 0];
    const double uniform = keys.uniform(identity_of(id, stratified ? batch.strata[i] : 0));
    if (weight == 0) ++strata_[place].weightless;
    if (uniform > weight * strata_[place].bar) continue;
    const int64_t slot = offer({id, weight, place, false}, batch.values.subspan(i * dim(), dim()));
    if (!slots.empty()) slots[i] = slot;
  }
}

void Reservoir::merge(const Reservoir& other, std::span<int64_t> slots) {
  if (&other == this) fail(SAMPLING_INVALID_ARGUMENT, "other is the reservoir itself, whose items it has already.");
  if (other.rules_ != rules_) {
    fail(SAMPLING_INVALID_ARGUMENT, "The reservoirs differ in their ",
         other.rules_.seed != rules_.seed       ? "seeds"
         : other.is_weighted() != is_weighted() ? "methods"
         : other.dim() != dim()                 ? "\"dim\""
                                                : "sizes",
         ". Make every shard alike, but for \"first_id\".");
  }
  within_limit(seen_ + other.seen_, kMaxSeen, "The number of items");
  Numbering::Change numbered = numbering_.merging(other.numbering_);
  for (const Stratum& stratum : other.strata_) place_of(stratum.label);
  std::vector<uint32_t> places;
  places.reserve(other.rows());
  for (const Item& item : other.items_) places.push_back(place_of(other.strata_[item.stratum].label));
  make_room(places, 1);

  numbering_.apply(std::move(numbered));
  seen_ += other.seen_;
  for (const Stratum& theirs : other.strata_) {
    Stratum& ours = strata_[place_of(theirs.label)];
    ours.seen += theirs.seen;
    ours.weightless += theirs.weightless;
    ours.weight += theirs.weight;
    drop(ours, theirs.least_dropped);
  }
  for (size_t from = 0; from < other.rows(); ++from) {
    Item item = other.items_[from];
    item.stratum = places[from];
    const int64_t slot = offer(item, other.values(from));
    if (!slots.empty()) slots[from] = slot;
  }
}

std::vector<uint32_t> Reservoir::slots_by_id() const {
  std::vector<uint32_t> slots(rows());
  std::iota(slots.begin(), slots.end(), uint32_t{0});
  std::ranges::sort(slots, {},
                    [this](uint32_t slot) { return std::pair(items_[slot].id, strata_[items_[slot].stratum].label); });
  return slots;
}

// Release 1.0 did not store them.
void Reservoir::persist_weights(Archive& archive) {
  std::vector<double> weights(strata_.size(), kInfinity);
  if (!archive.loading()) std::ranges::transform(strata_, weights.begin(), &Stratum::weight);
  archive.added("weights", std::span(weights));
  for (size_t h = 0; archive.loading() && h < strata_.size(); ++h) strata_[h].weight = weights[h];
}

void Reservoir::persist(Archive& archive) {
  archive.field("rules", rules_);
  archive.field("numbering", numbering_);
  archive.field("strata", strata_);
  archive.field("items", items_);
  archive.field("values", values_);
  if (rules_.weighted) persist_weights(archive);
}

// What is stored is offered afresh, which gives each item its old slot and checks it on the way.
Reservoir Reservoir::load(Archive& archive) {
  Reservoir stored;
  archive(stored);
  Reservoir loaded;
  const Rules& rules = loaded.rules_ = stored.rules_;
  const auto is_size = [](size_t size) { return size >= 1 && size <= kMaxRows; };
  Archive::require(is_size(rules.size) && std::ranges::all_of(rules.sizes, is_size) &&
                       rules.labels.size() == rules.sizes.size() &&
                       std::ranges::adjacent_find(rules.labels, std::greater_equal()) == rules.labels.end(),
                   "its sizes are impossible");
  Archive::require(rules.dim <= kMaxDim && stored.values_.size() == stored.rows() * rules.dim,
                   "its values do not fit its items");
  loaded.keys_ = Keys(rules.seed);
  loaded.numbering_ = std::move(stored.numbering_);

  for (const Stratum& stratum : stored.strata_) {
    const size_t expected = loaded.strata_.size();
    Archive::require(loaded.place_of(stratum.label) == expected && stratum.seen <= kMaxSeen - loaded.seen_ &&
                         stratum.weightless <= (rules.weighted ? stratum.seen : 0) &&
                         !std::isnan(stratum.least_dropped) && stratum.weight >= 0,
                     "a stratum is impossible");
    loaded.seen_ += loaded.strata_.back().seen = stratum.seen;
    loaded.strata_.back().weightless = stratum.weightless;
    loaded.strata_.back().weight = stratum.weight;
    loaded.drop(loaded.strata_.back(), stratum.least_dropped);
  }
  for (size_t slot = 0; slot < stored.rows(); ++slot) {
    const Item& item = stored.items_[slot];
    Archive::require(item.stratum < loaded.strata_.size() &&
                         (rules.weighted ? item.weight > 0 && item.weight < kInfinity : item.weight == 1) &&
                         loaded.offer(item, stored.values(slot)) == static_cast<int64_t>(slot),
                     "an item is impossible");
  }
  for (const Stratum& stratum : loaded.strata_) {
    const bool dropped_early = stratum.least_dropped < kInfinity && stratum.heap.size() < stratum.size;
    Archive::require(!dropped_early && stratum.heap.size() <= stratum.seen - stratum.weightless,
                     "a stratum does not fit its items");
  }
  return loaded;
}

}  // namespace sampling
