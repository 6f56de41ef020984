// Matrices that are too large for one call of Eigen, against their definitions.
#include "numeric/linear_algebra.hpp"

#include <numbers>

#include "random/rng.hpp"
#include "support/check.h"

using namespace sampling;

namespace {

constexpr size_t kSize = 301;

Matrix random_rows(size_t rows, size_t columns, uint64_t seed) {
  Matrix a(rows, columns);
  Rng(seed, 0, Purpose::pilot).fill_normal(a.values());
  return a;
}

void check_equal(const Matrix& actual, const Matrix& expected, double tolerance) {
  assert_int_equal(actual.values().size(), expected.values().size());
  for (size_t i = 0; i < actual.values().size(); ++i) NEAR(actual.values()[i], expected.values()[i], tolerance);
}

Matrix diagonal_of(const std::vector<double>& values) {
  Matrix a(values.size(), values.size());
  for (size_t i = 0; i < values.size(); ++i) a(i, i) = values[i];
  return a;
}

Eigensystem checked_eigensystem(const Matrix& a, double size) {
  Eigensystem system = eigensystem(a).value_or(Eigensystem{});
  assert_true(std::ranges::is_sorted(system.values));
  check_equal(cross_product(system.vectors), diagonal_of(std::vector(a.rows(), 1.0)), 1e-13);
  check_equal(inner_products(product(system.vectors, a), system.vectors), diagonal_of(system.values), 1e-13 * size);
  return system;
}

struct Listener {
  void pulse() { ++beats; }
  size_t beats = 0;
};

}  // namespace

TEST(a_long_product_sums_each_entry_in_order) {
  const Matrix a = random_rows(70, 3000, 1);
  const Matrix b = random_rows(3000, 37, 2);
  Matrix expected(70, 37);
  for (size_t i = 0; i < a.rows(); ++i) {
    for (size_t k = 0; k < b.rows(); ++k) add_multiple(a(i, k), b.row(k), expected.row(i));
  }
  check_equal(product(a, b), expected, 0);
}

// Second differences have the eigenvalues 2 - 2 cos(k pi / (n + 1)).
TEST(large_eigensystems_are_right_at_any_scale_and_rank) {
  for (const double unit : {1.0, 1e-200, 1e200}) {
    Matrix differences = diagonal_of(std::vector(kSize, 2 * unit));
    for (size_t i = 1; i < kSize; ++i) differences(i, i - 1) = differences(i - 1, i) = -unit;
    const std::vector<double> values = checked_eigensystem(differences, 4 * unit).values;
    for (size_t k = 0; k < kSize; ++k)
      NEAR(values[k] / unit, 2 - 2 * std::cos(real(k + 1) * std::numbers::pi / (kSize + 1)), 1e-13);
  }
  for (const size_t rank : {size_t{0}, size_t{5}, 2 * kSize})
    checked_eigensystem(cross_product(random_rows(rank, kSize, 3)), 6 * kSize);
  checked_eigensystem(diagonal_of(std::vector(kSize, 1.0)), 1);
}

TEST(a_large_matrix_is_factored_unless_it_is_singular) {
  const Matrix a = cross_product(random_rows(700, 600, 4));
  const Matrix lower = cholesky(a).value_or(Matrix());
  check_equal(inner_products(lower, lower), a, 1e-10);
  assert_true(lower(0, 1) == 0 && lower(300, 599) == 0);
  assert_false(cholesky(cross_product(random_rows(500, 600, 4))).has_value());
}

TEST(the_large_riccati_equation_is_solved_with_many_chances_to_stop) {
  const Matrix a = cross_product(random_rows(2 * kSize, kSize, 5));
  const Matrix b = cross_product(random_rows(2 * kSize, kSize, 6));
  Listener listener;
  const Matrix s = solve_riccati(a, b, Pulse(listener)).value_or(Matrix());
  check_equal(product(product(s, a), s), b, 1e-9);
  assert_true(listener.beats > 1000);
}

RUN_TESTS(CASE(a_long_product_sums_each_entry_in_order), CASE(large_eigensystems_are_right_at_any_scale_and_rank),
          CASE(a_large_matrix_is_factored_unless_it_is_singular),
          CASE(the_large_riccati_equation_is_solved_with_many_chances_to_stop))
