// The items of least key in each stratum of a stream.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/flat_map.hpp"
#include "core/options.hpp"
#include "stream/keys.hpp"
#include "stream/numbering.hpp"

namespace sampling {

std::vector<std::string_view> reservoir_methods();
OptionTable reservoir_options();

// Every change either succeeds or leaves the sample as it was: room is made first, and the rest cannot fail.
class Reservoir {
 public:
  // An empty array has its default.
  struct Batch {
    size_t count;
    std::span<const int64_t> ids;
    std::span<const double> weights;
    std::span<const int64_t> strata;
    std::span<const double> values;
  };

  struct Item {
    int64_t id;
    double weight;
    uint32_t stratum;
    bool repeated;  // its id was offered more than once

    void persist(Archive& archive) { archive(id, weight, stratum, repeated); }
  };

  struct Entry {
    double key;
    int64_t id;

    bool operator<(const Entry& other) const { return key < other.key || (key == other.key && id < other.id); }
  };

  struct Stratum {
    int64_t label = 0;
    uint64_t seen = 0;
    uint64_t weightless = 0;
    double least_dropped = kInfinity;  // of the keys
    double weight = 0;                 // of all that a weighted one has seen, or infinite if that is not known

    size_t size = 0;
    double bar = kInfinity;  // an item whose uniform is above its weight times this has a key above `least_dropped`
    std::vector<Entry> heap = {};  // the greatest on top

    void persist(Archive& archive) { archive(label, seen, weightless, least_dropped); }
  };

  Reservoir(std::string_view method, size_t size, uint64_t seed, const Options& options);

  // `slots` may be empty.
  void add(const Batch& batch, std::span<int64_t> slots);
  void merge(const Reservoir& other, std::span<int64_t> slots = {});

  bool is_weighted() const { return rules_.weighted; }
  uint64_t seed() const { return rules_.seed; }
  size_t dim() const { return rules_.dim; }
  size_t rows() const { return items_.size(); }
  uint64_t seen() const { return seen_; }
  std::span<const Item> items() const { return items_; }  // by slot
  std::span<const Stratum> strata() const { return strata_; }
  const Item& item_of(const Stratum& stratum, const Entry& entry) const {
    return items_[slot_of_identity_.find(identity_of(entry.id, stratum.label))];
  }
  std::span<const double> values(size_t slot) const { return std::span(values_).subspan(slot * dim(), dim()); }
  std::vector<uint32_t> slots_by_id() const;
  // Ascending, of the strata with sizes of their own.
  std::span<const int64_t> listed_labels() const { return rules_.labels; }

  void persist(Archive& archive);
  static Reservoir load(Archive& archive);

 private:
  // What shards must share.
  struct Rules {
    bool weighted = false;
    size_t size = 0;
    uint64_t seed = 0;
    size_t dim = 0;
    std::vector<int64_t> labels = {};  // ascending, of the strata with sizes of their own
    std::vector<size_t> sizes = {};

    bool operator==(const Rules&) const = default;
    void persist(Archive& archive) {
      archive.field("weighted", weighted);
      archive.field("size", size);
      archive.field("seed", seed);
      archive.field("dim", dim);
      archive.field("labels", labels);
      archive.field("sizes", sizes);
    }
  };

  Reservoir() = default;

  uint32_t place_of(int64_t label);
  void make_room(std::span<const uint32_t> places, size_t each);
  int64_t offer(const Item& item, std::span<const double> values);
  void persist_weights(Archive& archive);
  void drop(Stratum& stratum, double key) const;

  Rules rules_;
  Keys keys_{0};
  Numbering numbering_;
  uint64_t seen_ = 0;
  std::vector<Stratum> strata_;  // some may have seen nothing
  std::vector<Item> items_;
  std::vector<double> values_;
  FlatMap place_of_label_;
  FlatMap slot_of_identity_;
};

}  // namespace sampling
