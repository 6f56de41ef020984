package sampling

// #include "bridge.h"
import "C"

import (
	"context"
	"maps"
	"slices"
)

// Controls are totals known for the population.
type Controls struct {
	Margins []Margin
	Totals  []Total
}

// Margin is a categorical control.
type Margin struct {
	Labels []int64           // the category of each row
	Counts map[int64]float64 // the population count of each category
}

// Total is a numerical control.
type Total struct {
	X     []float64 // a value for each row; nil is 1 in every row, whose total is the size of the population
	Total float64
}

// controls builds the C controls, which last until the call ends.
func (c *call) controls(given Controls, n int) *C.sampling_controls {
	var controls *C.sampling_controls
	c.check(C.sampling_controls_new(C.size_t(n), &controls, &c.fault))
	c.onExit(func() { C.sampling_controls_free(controls) })
	for _, margin := range given.Margins {
		categories := slices.Sorted(maps.Keys(margin.Counts))
		counts := make([]float64, len(categories))
		for i, category := range categories {
			counts[i] = margin.Counts[category]
		}
		c.check(C.sampling_controls_add_margin(controls, C.size_t(n), ints(exactly("Labels", margin.Labels, n)),
			length(categories), ints(categories), reals(counts), &c.fault))
	}
	for _, total := range given.Totals {
		c.check(C.sampling_controls_add_total(controls, C.size_t(n), reals(optional("X", total.X, n)),
			C.double(total.Total), &c.fault))
	}
	return controls
}

// Calibrate adjusts the weights to meet the controls, by "poststratify", "rake" or "linear". Later standard errors
// allow for it.
func (d *Design) Calibrate(ctx context.Context, method string, controls Controls, options Options) error {
	return run(ctx, func(c *call) {
		design := d.h.change(c)
		c.check(C.sampling_design_calibrate(design, text(method), c.controls(controls, designRows(design)),
			c.options(options), &c.fault))
	})
}
