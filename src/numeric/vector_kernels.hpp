// The vector arithmetic of Hamiltonian dynamics, at the best SIMD level of this processor.
// Every array is padded with zeros to `size`, a multiple of kLanes.
#pragma once

#include <cstddef>

namespace sampling {

// The matrix A = diag(scales) B. B is symmetric: `panels` if that is set, and otherwise
// I + sum over k of stretches[k] directions[k] directions[k]'.
struct Factor {
  size_t size = 0;
  const double* scales = nullptr;
  size_t rank = 0;
  const double* directions = nullptr;  // [rank][size]
  const double* stretches = nullptr;
  size_t panel_columns = 0;        // a multiple of 4
  const double* panels = nullptr;  // [row / kLanes][column][row % kLanes]
};

// Consecutive points of a trajectory: the momenta at its ends, and the sum of all its momenta.
struct MomentumSpan {
  double* first;
  double* last;
  double* sum;
};

struct VectorKernels {
  double (*dot)(size_t size, const double* a, const double* b);

  // to = from + step / 2 force, then position += step A to.
  void (*kick_and_drift)(const Factor& factor, double step, const double* force, const double* from, double* to,
                         double* position, double* scratch);

  // force = A' gradient, then momentum += step / 2 force. Returns the squared length of the momentum.
  double (*kick)(const Factor& factor, double step, const double* gradient, double* force, double* momentum,
                 double* scratch);

  // Writes the sum of two points' momenta, and tells whether they make no U-turn.
  bool (*join_points)(size_t size, const double* first, const double* last, double* sum);

  // Adds the sum of `later` to that of `earlier`, and tells whether there is no U-turn across both spans, across
  // `earlier` with the first point of `later`, and across the last point of `earlier` with `later`.
  bool (*join_spans)(size_t size, const MomentumSpan& earlier, const MomentumSpan& later);
};

// Keep the result: a call through it costs less than a dispatch.
const VectorKernels& vector_kernels();

}  // namespace sampling
