// State as bytes. A class lists its fields once, in `persist(Archive&)`, which both saves and loads them.
// docs/storage.md gives the encoding, and docs/compatibility.md the rules for changing a list.
#pragma once

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <ranges>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace sampling {

using Bytes = std::vector<uint8_t>;

// Bytes pass straight through, so nothing is held twice. Saving changes no field, so a const object may be saved from
// several threads.
class Archive {
 public:
  static constexpr size_t kWord = 8;
  // Format 1 is format 2 without its tags and the ends of its records.
  static constexpr uint64_t kUntagged = 1;
  static constexpr uint64_t kFormat = 2;

  using Sink = std::function<void(std::span<const uint8_t>)>;
  using Source = std::function<void(std::span<uint8_t>)>;  // fills its argument

  static Archive writing(Sink sink, uint64_t format = kFormat);
  static Archive writing_to(Bytes& out, uint64_t format = kFormat);
  static Archive reading(Source source, uint64_t size, uint64_t format);
  static Archive reading(std::span<const uint8_t> in, uint64_t format = kFormat);

  bool loading() const { return !sink_; }
  uint64_t format() const { return format_; }
  void require_end() const { require(left_ == 0 && !tag_, "it goes on past its end"); }

  // A field that every file has.
  void field(std::string_view name, auto&& value) {
    open(name);
    item(value);
  }

  // A field that older files lack. Loading one of those leaves the value as it is.
  void added(std::string_view name, auto&& value) {
    if (has(name)) field(name, value);
  }

  // Whether this field comes next. It always does in saving, and never in loading format 1.
  bool has(std::string_view name);

  // Begins a field whose items the caller lists. Returns the version that is stored, which is at most `version`.
  unsigned open(std::string_view name, uint8_t version = 1);

  // Items with no tags, for the parts of a field. A std::vector or std::string carries its length. Any other range has
  // the size that it has already.
  void operator()(auto&&... items) { (item(items), ...); }

  template <class Value>
  void save(const Value& value) {
    item(const_cast<Value&>(value));
  }

  // Ends a record that was read field by field, by a function that makes an object rather than fills one.
  void close();

  // Fails unless the bytes left to load could hold so many things.
  void require_room(size_t count, size_t bytes_each) const;

  // Stores a count of things that follow, each of at least `bytes_each`. No count is read that the bytes left could not
  // hold, so it is safe to allocate by.
  size_t length(size_t count, size_t bytes_each);

  // Fails with SAMPLING_BAD_FORMAT if what was loaded breaks an invariant.
  static void require(bool holds, std::string_view what);

 private:
  Archive() = default;

  // Copy `count` items of one byte, or of one word in little-endian order.
  void bytes(void* data, size_t count);
  void words(void* data, size_t count);

  // The name of the next field, which is empty at the end of a record.
  const std::string& next_tag();

  template <class Value>
  static constexpr bool kIsWord = std::is_arithmetic_v<Value> && sizeof(Value) == kWord;

  template <class Value>
  void item(Value& value) {
    if constexpr (requires { value.persist(*this); }) {
      value.persist(*this);
      close();
    } else if constexpr (kIsWord<Value>) {
      words(&value, 1);
    } else if constexpr (std::ranges::range<Value>) {
      elements(value);
    } else {
      static_assert(std::unsigned_integral<Value> || std::is_enum_v<Value>);
      auto word = static_cast<uint64_t>(value);
      words(&word, 1);
      if (loading()) value = static_cast<Value>(word);
      require(static_cast<uint64_t>(value) == word, "a number is out of range");
    }
  }

  template <class Range>
  void elements(Range& range) {
    using Element = std::ranges::range_value_t<Range>;
    constexpr bool kIsText = std::same_as<Element, char>;
    if constexpr (requires { range.resize(0); }) {
      const size_t size = length(range.size(), kIsText ? 1 : kWord);
      if (loading()) range.resize(size);
    }
    if constexpr (kIsText) {
      bytes(range.data(), range.size());
    } else if constexpr (kIsWord<Element>) {
      words(range.data(), range.size());
    } else {
      for (Element& element : range) item(element);
    }
  }

  Sink sink_;
  Source source_;
  uint64_t left_ = 0;  // in the source
  uint64_t format_ = kFormat;
  std::optional<std::string> tag_;  // read, but not yet used
};

}  // namespace sampling
