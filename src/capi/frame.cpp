#include "sampling/frame.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "survey/select/selection.hpp"

using namespace sampling;

struct sampling_frame {
  Frame value;
};

struct sampling_selection {
  Selection value;
};

sampling_status sampling_frame_new(int64_t population, sampling_frame** out, sampling_error** err) {
  return create(out, err, [&] { return Frame(population); });
}

sampling_status sampling_frame_add_stage(sampling_frame* frame, const char* method, size_t rows, const int64_t* strata,
                                         const int64_t* clusters, const double* sizes, const sampling_options* options,
                                         sampling_error** err) {
  return guarded(err, [&] {
    Frame& changed = required(frame, "frame").value;
    if ((strata || clusters || sizes) && rows != changed.population()) {
      fail(SAMPLING_INVALID_ARGUMENT, "rows is ", rows, ", but the frame has ", counted(changed.population(), "row"),
           ". It is the length of the arrays; the sample size is the option \"n\".");
    }
    changed.add_stage(find_named(selection_methods(), required_text(method, "method"), "method"),
                      optional_array(strata, rows, "strata"), optional_array(clusters, rows, "clusters"),
                      optional_array(sizes, rows, "sizes"), options_or_defaults(options));
  });
}

sampling_status sampling_frame_select(const sampling_frame* frame, sampling_rng* rng, sampling_selection** out,
                                      sampling_error** err) {
  return create(out, err, [&] {
    const Frame& source = required(frame, "frame").value;
    return select(source, required(rng, "rng").value);
  });
}

void sampling_frame_free(sampling_frame* frame) { delete frame; }

size_t sampling_selection_rows(const sampling_selection* selection) {
  return selection ? selection->value.indices.size() : 0;
}

const int64_t* sampling_selection_indices(const sampling_selection* selection) {
  return selection ? selection->value.indices.data() : nullptr;
}

const double* sampling_selection_probabilities(const sampling_selection* selection) {
  return selection ? selection->value.probabilities.data() : nullptr;
}

sampling_status sampling_selection_design(const sampling_selection* selection, sampling_design** out,
                                          sampling_error** err) {
  return create(out, err, [&] { return required(selection, "selection").value.design; });
}

void sampling_selection_free(sampling_selection* selection) { delete selection; }
