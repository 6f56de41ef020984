// A call of any exported function, with arguments that a test can see and replace.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <typeinfo>
#include <utility>
#include <vector>

#include "support/check.h"

struct Argument {
  enum class Kind { size, integer, small_integer, real, text, reals, integers, output, pointer, error };

  template <class Type>
  static constexpr Kind kind_of() {
    using std::is_same_v;
    if constexpr (is_same_v<Type, sampling_error**>) return Kind::error;
    if constexpr (is_same_v<Type, const char*>) return Kind::text;
    if constexpr (is_same_v<Type, const double*>) return Kind::reals;
    if constexpr (is_same_v<Type, const int64_t*>) return Kind::integers;
    if constexpr (is_same_v<Type, double>) return Kind::real;
    if constexpr (is_same_v<Type, int64_t>) return Kind::integer;
    if constexpr (is_same_v<Type, int32_t>) return Kind::small_integer;
    if constexpr (std::is_unsigned_v<Type>) return Kind::size;
    using Pointee = std::remove_pointer_t<Type>;
    return std::is_pointer_v<Pointee> && !std::is_const_v<Pointee> ? Kind::output : Kind::pointer;
  }

  template <class Type>
  static Argument of(const char* name, Type value, bool may_be_nan = false) {
    using Pointee = std::remove_pointer_t<Type>;
    Argument argument{name,      kind_of<Type>(), 0, &typeid(std::remove_const_t<Pointee>*), !std::is_const_v<Pointee>,
                      may_be_nan};
    argument.set(value);
    return argument;
  }

  template <class Type>
  void set(Type value) {
    bits = 0;
    std::memcpy(&bits, &value, sizeof(Type));  // NOLINT(bugprone-sizeof-expression)
  }

  template <class Type>
  Type as() const {
    Type value;
    std::memcpy(&value, &bits, sizeof(Type));  // NOLINT(bugprone-sizeof-expression)
    return value;
  }

  template <class Pointee>
  bool points_to() const {
    return *pointer_type == typeid(Pointee*);
  }

  const char* name;  // as in the header
  Kind kind;
  uint64_t bits;
  const std::type_info* pointer_type;  // without const
  bool writable;
  bool may_be_nan;
};

struct Call {
  std::vector<Argument> arguments;
  // Empty for a function that cannot fail.
  std::optional<sampling_status> (*invoke)(const Argument* arguments);

  std::optional<sampling_status> operator()() const { return invoke(arguments.data()); }

  Argument& operator[](std::string_view name) { return *std::ranges::find(arguments, name, &Argument::name); }
};

class World;

struct Entry {
  const char* name;
  Call (*draft)(World& world);  // may leave a text as kUnknownName

  // A valid call, unless the handles of the world come too early.
  Call make(World& world) const;
};

// One for each function of the headers.
std::span<const Entry> entries();

// Any number is right for a seed or a capacity. This value marks such an argument.
inline constexpr uint64_t kAnyNumber = 77;

// No method, key or column has this name. In a draft it stands for the first of those that the function knows.
inline constexpr char kUnknownName[] = "?";
