// Assertions and fixtures for the tests of the binding.
#pragma once

#include <sampling/sampling.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

// cmocka.h needs these first. It comes last of all because its macro `fail` would break the streams.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

extern "C" {
#include <cmocka.h>
}

using namespace sampling;
using Ints = std::vector<std::int64_t>;
using Reals = std::vector<double>;
using Texts = std::vector<std::string>;

#define CHECK(...) check((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
#define NEAR(...) check(near(__VA_ARGS__), "near(" #__VA_ARGS__ ")", __FILE__, __LINE__)
#define THROWS(Exception, ...) check(throws<Exception>([&] { __VA_ARGS__; }), #__VA_ARGS__, __FILE__, __LINE__)
#define REFUSES(status, words, ...) \
  check(refuses(Status::status, words, [&] { __VA_ARGS__; }), #__VA_ARGS__, __FILE__, __LINE__)
#define CASE(name) \
  CMUnitTest { #name, run_case < name>, nullptr, nullptr, nullptr }
#define RUN_TESTS(...)                                      \
  int main() {                                              \
    const CMUnitTest tests[] = {__VA_ARGS__};               \
    return cmocka_run_group_tests(tests, nullptr, nullptr); \
  }

// cmocka fails by longjmp, which would skip destructors. So a check throws, and run_case tells cmocka afterwards.
inline void check(bool holds, const char* what, const char* file, int line) {
  if (!holds) throw std::logic_error(std::string(file) + ":" + std::to_string(line) + ": " + what);
}

template <void (*test)()>
void run_case(void**) {
  try {
    test();
    return;
  } catch (const std::exception& exception) {
    print_error("%s\n", exception.what());
  }
  fail();
}

template <class Exception, class Body>
bool throws(const Body& body) {
  try {
    body();
  } catch (const Exception&) {
    return true;
  }
  return false;
}

template <class Body>
bool refuses(Status status, const char* words, const Body& body) {
  try {
    body();
  } catch (const Error& error) {
    if (error.status() == status && std::strstr(error.what(), words)) return true;
    print_error("Status %d: %s\n", static_cast<int>(error.status()), error.what());
  }
  return false;
}

inline bool near(double actual, double expected, double tolerance = 1e-9) {
  if (std::abs(actual - expected) <= tolerance) return true;
  print_error("%.17g is not within %g of %.17g\n", actual, tolerance, expected);
  return false;
}

inline bool near(Span<const double> actual, const Reals& expected, double tolerance = 1e-9) {
  return std::equal(actual.begin(), actual.end(), expected.begin(), expected.end(),
                    [&](double a, double b) { return near(a, b, tolerance); });
}

template <class A, class B>
bool same(const A& a, const B& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end());
}

// Whether 64-bit values are those on a line of the output of tests/bindings/reference.c.
template <class Values>
bool matches_reference(const std::string& name, const Values& values) {
  const char* path = std::getenv("SAMPLING_REFERENCE");
  std::ifstream file(path ? path : "");
  std::vector<std::uint64_t> words;
  for (std::string line; std::getline(file, line);) {
    std::istringstream fields(line);
    std::string first;
    fields >> first >> std::hex;
    for (std::uint64_t word = 0; first == name && fields >> word;) words.push_back(word);
  }
  return !words.empty() && words.size() == values.size() &&
         std::memcmp(words.data(), values.data(), words.size() * sizeof words[0]) == 0;
}

class TemporaryFolder {
 public:
  TemporaryFolder() { CHECK(mkdtemp(path_.data()) != nullptr); }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::filesystem::path operator/(const char* name) const { return std::filesystem::path(path_) / name; }

 private:
  std::string path_ = std::filesystem::temp_directory_path() / "sampling-XXXXXX";
};

inline Target standard_normal(std::size_t dim = 1) {
  return Target(dim).set_gradient([](Point x, Span<double> gradient) {
    double sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      gradient[i] = -x[i];
      sum += x[i] * x[i];
    }
    return -sum / 2;
  });
}

// Whether a coordinate has that mean and sd, within 5 Monte Carlo standard errors that are themselves small.
inline bool has_moments(const Draws& draws, std::size_t coordinate, double mean, double sd) {
  const Summary summary = draws.summarize();
  const auto cell = [&](const char* column) { return summary.get(coordinate, column); };
  return cell("mcse_mean") < sd / 10 && near(cell("mean"), mean, 5 * cell("mcse_mean")) &&
         near(cell("sd"), sd, 5 * cell("mcse_sd"));
}
