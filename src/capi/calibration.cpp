#include "sampling/calibration.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "survey/calibration/calibration.hpp"

using namespace sampling;

struct sampling_controls {
  Controls value;
};

sampling_status sampling_controls_new(size_t n, sampling_controls** out, sampling_error** err) {
  return create(out, err, [&] {
    Controls controls;
    controls.rows = within_limit(at_least_one(n, "n"), kMaxRows, "n");
    return controls;
  });
}

sampling_status sampling_controls_add_margin(sampling_controls* controls, size_t n, const int64_t* labels, size_t count,
                                             const int64_t* categories, const double* totals, sampling_error** err) {
  return guarded(err, [&] {
    required(controls, "controls").value.require_rows(n);
    controls->value.add_margin(required_array(labels, n, "labels"), required_array(categories, count, "categories"),
                               required_array(totals, count, "totals"));
  });
}

sampling_status sampling_controls_add_total(sampling_controls* controls, size_t n, const double* x, double total,
                                            sampling_error** err) {
  return guarded(err, [&] {
    required(controls, "controls").value.require_rows(n);
    controls->value.add_total(optional_array(x, n, "x"), total);
  });
}

void sampling_controls_free(sampling_controls* controls) { delete controls; }

sampling_status sampling_design_calibrate(sampling_design* design, const char* method,
                                          const sampling_controls* controls, const sampling_options* options,
                                          sampling_error** err) {
  return guarded(err, [&] {
    Design& changed = required(design, "design").value;
    calibrate(changed, required_text(method, "method"), required(controls, "controls").value,
              options_or_defaults(options));
  });
}
