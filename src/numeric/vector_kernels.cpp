#include "numeric/vector_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numeric/vector_kernels.cpp"
#include <hwy/foreach_target.h>

#include "numeric/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sampling::HWY_NAMESPACE {

double dot(size_t size, const double* a, const double* b) { return dot_product(size, a, b); }

// Four partial sums keep the adder busy.
HWY_INLINE void multiply_by_panels(const Factor& factor, const double* in, double* out) {
  const size_t columns = factor.panel_columns;
  for_each_register(factor.size, [&](size_t row, size_t part) HWY_ATTR {
    const double* panel = factor.panels + (row - part * kWidth) * columns + part * kWidth;
    const auto term = [&](size_t column) HWY_ATTR { return load(panel + column * kLanes) * splat(in[column]); };
    Reals a = term(0);
    Reals b = term(1);
    Reals c = term(2);
    Reals d = term(3);
    for (size_t column = 4; column < columns; column += 4) {
      a = a + term(column);
      b = b + term(column + 1);
      c = c + term(column + 2);
      d = d + term(column + 3);
    }
    store((a + b) + (c + d), out + row);
  });
}

// For `Count` directions at once, so that their sums do not wait on each other.
template <size_t Count>
HWY_INLINE void stretch_along(const Factor& factor, size_t first, const double* in, const double* so_far, double* out) {
  const size_t size = factor.size;
  const double* directions = factor.directions + first * size;
  LaneSum lengths[Count];
  for_each_register(size, [&](size_t i, size_t part) HWY_ATTR {
    for (size_t k = 0; k < Count; ++k) lengths[k].add(part, load(directions + k * size + i) * load(in + i));
  });
  Reals amounts[Count];
  for (size_t k = 0; k < Count; ++k) amounts[k] = splat(factor.stretches[first + k] * lengths[k].total());
  for_each_register(size, [&](size_t i, size_t) HWY_ATTR {
    Reals sum = load(so_far + i);
    for (size_t k = 0; k < Count; ++k) sum = sum + amounts[k] * load(directions + k * size + i);
    store(sum, out + i);
  });
}

HWY_INLINE void stretch_along_directions(const Factor& factor, const double* in, double* out) {
  size_t k = 0;
  for (; k + 4 <= factor.rank; k += 4) stretch_along<4>(factor, k, in, k == 0 ? in : out, out);
  for (; k < factor.rank; ++k) stretch_along<1>(factor, k, in, k == 0 ? in : out, out);
}

// out = B in, for a rank above 0.
HWY_INLINE void mix(const Factor& factor, const double* in, double* out) {
  if (factor.panels) {
    multiply_by_panels(factor, in, out);
  } else {
    stretch_along_directions(factor, in, out);
  }
}

void kick_and_drift(const Factor& factor, double step, const double* force, const double* from, double* to,
                    double* position, double* scratch) {
  const double* scales = factor.scales;
  const Reals whole = splat(step);
  const Reals half = splat(0.5 * step);
  const auto kicked = [&](size_t i) HWY_ATTR {
    const Reals momentum = load(from + i) + half * load(force + i);
    store(momentum, to + i);
    return momentum;
  };
  const auto drift = [&](size_t i, Reals velocity)
                         HWY_ATTR { store(load(position + i) + whole * load(scales + i) * velocity, position + i); };
  if (factor.rank == 0) {
    for_each_register(factor.size, [&](size_t i, size_t) HWY_ATTR { drift(i, kicked(i)); });
    return;
  }
  for_each_register(factor.size, [&](size_t i, size_t) HWY_ATTR { kicked(i); });
  mix(factor, to, scratch);
  for_each_register(factor.size, [&](size_t i, size_t) HWY_ATTR { drift(i, load(scratch + i)); });
}

double kick(const Factor& factor, double step, const double* gradient, double* force, double* momentum,
            double* scratch) {
  const double* scales = factor.scales;
  const Reals half = splat(0.5 * step);
  LaneSum squares;
  const auto push = [&](size_t i, size_t part, Reals by) HWY_ATTR {
    const Reals pushed = load(momentum + i) + half * by;
    store(pushed, momentum + i);
    squares.add(part, pushed * pushed);
  };
  if (factor.rank == 0) {
    for_each_register(factor.size, [&](size_t i, size_t part) HWY_ATTR {
      const Reals scaled = load(scales + i) * load(gradient + i);
      store(scaled, force + i);
      push(i, part, scaled);
    });
    return squares.total();
  }
  for_each_register(factor.size,
                    [&](size_t i, size_t) HWY_ATTR { store(load(scales + i) * load(gradient + i), scratch + i); });
  mix(factor, scratch, force);
  for_each_register(factor.size, [&](size_t i, size_t part) HWY_ATTR { push(i, part, load(force + i)); });
  return squares.total();
}

// A span has not turned while the sum of its momenta points along the momentum at both of its ends.
class TurnTest {
 public:
  // GCC would not compile an implicit constructor for this SIMD target.
  HWY_INLINE TurnTest() {}  // NOLINT(modernize-use-equals-default)

  HWY_INLINE void add(size_t part, Reals sum, Reals first, Reals last) {
    along_first_.add(part, sum * first);
    along_last_.add(part, sum * last);
  }
  HWY_INLINE bool passes() const { return along_first_.total() > 0 && along_last_.total() > 0; }

 private:
  LaneSum along_first_;
  LaneSum along_last_;
};

bool join_points(size_t size, const double* first, const double* last, double* sum) {
  TurnTest test;
  for_each_register(size, [&](size_t i, size_t part) HWY_ATTR {
    const Reals a = load(first + i);
    const Reals b = load(last + i);
    store(a + b, sum + i);
    test.add(part, a + b, a, b);
  });
  return test.passes();
}

bool join_spans(size_t size, const MomentumSpan& earlier, const MomentumSpan& later) {
  const MomentumSpan left = earlier;  // copies, which the stores below cannot alias
  const MomentumSpan right = later;
  TurnTest across_both;
  TurnTest left_and_next;
  TurnTest previous_and_right;
  for_each_register(size, [&](size_t i, size_t part) HWY_ATTR {
    const Reals left_sum = load(left.sum + i);
    const Reals right_sum = load(right.sum + i);
    const Reals left_first = load(left.first + i);
    const Reals left_last = load(left.last + i);
    const Reals right_first = load(right.first + i);
    const Reals right_last = load(right.last + i);
    store(left_sum + right_sum, left.sum + i);
    across_both.add(part, left_sum + right_sum, left_first, right_last);
    left_and_next.add(part, left_sum + right_first, left_first, right_first);
    previous_and_right.add(part, left_last + right_sum, left_last, right_last);
  });
  return across_both.passes() && left_and_next.passes() && previous_and_right.passes();
}

const VectorKernels* vector_table() {
  static constexpr VectorKernels kTable{dot, kick_and_drift, kick, join_points, join_spans};
  return &kTable;
}

}  // namespace sampling::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sampling {

HWY_EXPORT(vector_table);
const VectorKernels& vector_kernels() { return *HWY_DYNAMIC_DISPATCH(vector_table)(); }

}  // namespace sampling
#endif
