// Command bench prints the nanoseconds for each evaluation of a Metropolis chain on a normal, as
// bench/bindings/callback.c does for C.
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"time"

	"libsampling.invalid/sampling"
)

const (
	evaluations = 4_000_000
	runs        = 5
)

func main() {
	target := sampling.Target{Dim: 1, LogDensity: func(x []float64) (float64, error) { return -x[0] * x[0] / 2, nil }}
	mcmc, err := sampling.NewMCMC(target, "metropolis", 1, sampling.Options{"chains": 1, "thin": evaluations})
	if err != nil {
		log.Fatal(err)
	}
	defer mcmc.Close()
	best := math.Inf(1)
	for count := range runs + 1 {
		start := time.Now()
		if err := mcmc.Run(context.Background(), count); err != nil {
			log.Fatal(err)
		}
		if count > 0 { // a count of 0 only warms up
			best = min(best, float64(time.Since(start).Nanoseconds())/evaluations)
		}
	}
	fmt.Printf("%.1f\n", best)
}
