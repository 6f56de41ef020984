package sampling

// #include "bridge.h"
import "C"

import "context"

// drawsAndSummary returns the pair that produce writes.
func drawsAndSummary(ctx context.Context,
	produce func(*call, **C.sampling_draws, **C.sampling_summary) C.sampling_status) (d *Draws, s *Summary, err error) {
	err = run(ctx, func(c *call) {
		var draws *C.sampling_draws
		var summary *C.sampling_summary
		c.check(produce(c, &draws, &summary))
		d, s = wrapDraws(draws), wrapSummary(summary)
	})
	return d, s, err
}

// RejectionSample gives exact independent draws of a target whose density is at most exp(logC) times the proposal's.
// The report has one row, with the acceptance rate among its columns.
func RejectionSample(ctx context.Context, target Target, proposal *Distribution, logC float64, count int, seed uint64,
	options Options) (draws *Draws, report *Summary, err error) {
	return drawsAndSummary(ctx, func(c *call, out **C.sampling_draws, report **C.sampling_summary) C.sampling_status {
		return C.sampling_rejection_sample(c.target(target), proposal.read(c), C.double(logC), size("count", count),
			C.uint64_t(seed), c.options(options), out, report, &c.fault)
	})
}

// RejectionSearch is [RejectionSample] with the constant found while sampling, which is no proof that it is enough.
func RejectionSearch(ctx context.Context, target Target, proposal *Distribution, count int, seed uint64,
	options Options) (draws *Draws, report *Summary, err error) {
	return drawsAndSummary(ctx, func(c *call, out **C.sampling_draws, report **C.sampling_summary) C.sampling_status {
		return C.sampling_rejection_search(c.target(target), proposal.read(c), size("count", count), C.uint64_t(seed),
			c.options(options), out, report, &c.fault)
	})
}

// RejectionAdaptive is adaptive rejection sampling, for a log-concave target of one coordinate.
func RejectionAdaptive(ctx context.Context, target Target, count int, seed uint64,
	options Options) (draws *Draws, report *Summary, err error) {
	return drawsAndSummary(ctx, func(c *call, out **C.sampling_draws, report **C.sampling_summary) C.sampling_status {
		return C.sampling_rejection_adaptive(c.target(target), size("count", count), C.uint64_t(seed),
			c.options(options), out, report, &c.fault)
	})
}
