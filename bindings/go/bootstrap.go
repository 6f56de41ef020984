package sampling

// #include "bridge.h"
import "C"

import (
	"context"
	"unsafe"
)

// StatisticFunc writes its outputs for the listed rows, which may repeat, or returns [ErrReject] if it is undefined
// for them. There are fewer rows than in the sample when the BCa interval leaves some out.
type StatisticFunc func(rows []int64, values []float64) error

// Bootstrap resamples rows 0 to n - 1, within their strata unless those are nil. The summary has a row for each output.
func Bootstrap(ctx context.Context, n int, strata []int64, outputs int, statistic StatisticFunc, seed uint64,
	options Options) (summary *Summary, replicates *Draws, err error) {
	return summaryFirst(drawsAndSummary(ctx,
		func(c *call, draws **C.sampling_draws, out **C.sampling_summary) C.sampling_status {
			requireFunc("statistic", statistic != nil)
			return C.sampling_bootstrap(size("n", n), ints(optional("strata", strata, n)), size("outputs", outputs),
				C.sampling_statistic_fn(C.samplingGoStatistic), c.bind(statistic), C.uint64_t(seed), c.options(options),
				out, draws, &c.fault)
		}))
}

// BootstrapValues is [Bootstrap] for the "mean", "median" or "variance" of y.
func BootstrapValues(ctx context.Context, statistic string, y []float64, strata []int64, seed uint64,
	options Options) (summary *Summary, replicates *Draws, err error) {
	return summaryFirst(drawsAndSummary(ctx,
		func(c *call, draws **C.sampling_draws, out **C.sampling_summary) C.sampling_status {
			return C.sampling_bootstrap_values(text(statistic), length(y), reals(y),
				ints(optional("strata", strata, len(y))), C.uint64_t(seed), c.options(options), out, draws, &c.fault)
		}))
}

func summaryFirst(draws *Draws, summary *Summary, err error) (*Summary, *Draws, error) {
	return summary, draws, err
}

//export samplingGoStatistic
func samplingGoStatistic(n C.size_t, rows *C.int64_t, outputs C.size_t, values *C.double, user unsafe.Pointer) C.int {
	return respond(user, func(statistic StatisticFunc) error {
		return staged(nil, viewReals(values, outputs), func(_, values []float64) error {
			return statistic(copyInts(rows, n), values)
		})
	})
}
