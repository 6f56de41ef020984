package sampling_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	. "libsampling.invalid/sampling"
)

func unitGradient(x, gradient []float64) (float64, error) {
	for i := range x {
		gradient[i] += 1 - x[i]
	}
	return unitNormal(x)
}

func TestEachFormOfDensityIsSampled(t *testing.T) {
	for name, test := range map[string]struct {
		method  string
		target  Target
		options Options
	}{
		"gradient": {"hmc", Target{Gradient: unitGradient}, nil},
		"density": {"slice", Target{Density: func(x []float64) (float64, error) {
			return math.Exp(must(unitNormal(x))), nil
		}}, nil},
		"batch": {"metropolis", Target{LogDensityBatch: func(points, values []float64) error {
			for i := range values {
				values[i] = must(unitNormal(points[2*i : 2*i+2]))
			}
			return nil
		}}, nil},
		"independent": {"metropolis", Target{LogDensity: unitNormal}, Options{
			"proposal": must(Product(2, normal(0, 2))),
		}},
		"drifting": {"metropolis", Target{LogDensity: unitNormal}, Options{"proposal": &Proposal{
			Propose: func(rng *RNG, _, to []float64) error {
				to[0] += 0.5 + rng.Normal()
				to[1] += rng.Normal()
				return nil
			},
			LogDensity: func(from, to []float64) (float64, error) { return -math.Pow(to[0]-from[0]-0.5, 2) / 2, nil },
		}}},
	} {
		t.Run(name, func(t *testing.T) {
			test.target.Dim = 2
			wantMeans(t, must(must(NewMCMC(test.target, test.method, 1, test.options)).Sample(background, 2000)), 1, 1)
		})
	}
}

func TestBoundsAndRejectionConfineAChain(t *testing.T) {
	target := Target{
		Dim:    2,
		Names:  []string{"bounded", "rejected"},
		Bounds: map[int]Interval{0: {Low: 1, High: infinity}},
		LogDensity: func(x []float64) (float64, error) {
			if x[1] > 1 {
				return 0, ErrReject
			}
			return unitNormal(x)
		},
	}
	draws := must(must(NewMCMC(target, "slice", 1, nil)).Sample(background, 500))
	equal(t, draws.Names(), target.Names...)
	wantMeans(t, draws, 1+math.Sqrt(2/math.Pi), 1-math.Sqrt(2/math.Pi))
}

func TestEachKindOfBlockIsSampled(t *testing.T) {
	// Coordinate i has the mean i. The conditionals of coordinate 2 are logistic.
	target := Target{Dim: 6, Blocks: []Block{
		Conditional{Coordinates: []int{1}, Draw: func(rng *RNG, _ []float64, i int) (float64, error) {
			return rng.Draw("poisson", float64(i))
		}},
		InvertibleConditional{
			Coordinates: []int{2},
			CDF: func(_ []float64, i int, x float64) (float64, error) {
				return 1 / (1 + math.Exp(float64(i)-x)), nil
			},
			Quantile: func(_ []float64, i int, p float64) (float64, error) {
				return float64(i) + math.Log(p/(1-p)), nil
			},
		},
		NormalConditional{Coordinates: []int{3}, Moments: func(x []float64, _ int) (float64, float64, error) {
			return x[1] + 2, 0.5, nil
		}},
		JointConditional{Coordinates: []int{5, 4}, Draw: func(rng *RNG, _, values []float64) error {
			return rng.Fill(values, "multivariate_normal", 5, 4, 1, 0, 0, 1)
		}},
		MethodBlock{Coordinates: []int{0}, Method: "slice", Options: Options{"width": 2}},
	}}
	target.LogDensity = func(x []float64) (float64, error) { return -x[0] * x[0] / 2, nil }
	for _, options := range []Options{nil, {"overrelaxation": "ordered", "candidates": 2}} {
		wantMeans(t, must(must(NewMCMC(target, "gibbs", 1, options)).Sample(background, 500)), 0, 1, 2, 3, 4, 5)
	}
}

func TestCheckGradientFindsTheWrongCoordinate(t *testing.T) {
	target := Target{Dim: 2, Gradient: func(x, gradient []float64) (float64, error) {
		gradient[1] = 3
		return unitGradient(x, gradient)
	}}
	summary := must(target.CheckGradient(background, []float64{3, 5}, nil))
	equal(t, summary.Column("agrees"), 1, 0)
	same(t, len(summary.Warnings()), 1)
}

func TestCheckpointsResumeExactly(t *testing.T) {
	path, saved := filepath.Join(t.TempDir(), "run"), newSampler(unitNormal, nil)
	check(saved.RunTo(background, 30))
	equal(t, must(saved.Get(3, "iterations")), 30)
	check(saved.Save(path))
	checkpoint := must(saved.Checkpoint())
	want := values(saved, 5)

	loaded, restored := newSampler(unitNormal, nil), newSampler(unitNormal, nil)
	wantError(t, restored.Restore(checkpoint[:50], nil), ErrBadFormat)
	wantError(t, loaded.Load(path+".absent", nil), ErrIOFailure)
	check(loaded.Load(path, nil))
	check(restored.Restore(checkpoint, Options{"check_density": false}))
	for _, mcmc := range []*MCMC{loaded, restored} {
		equal(t, must(mcmc.Get(0, "iterations")), 30)
		equal(t, values(mcmc, 5), want...)
	}
}

func TestProgressCountsIterations(t *testing.T) {
	var last []uint64
	progress := ProgressFunc(func(done, total uint64) error {
		last = []uint64{done, total}
		return nil
	})
	check(newSampler(unitNormal, Options{"progress": progress, "warmup": 20, "threads": 2}).Run(background, 5))
	equal(t, last, 100, 100)
}

func TestDrawsKeepANonSquareShape(t *testing.T) {
	all := make([]float64, 2*4*3)
	for i := range all {
		all[i] = float64(i)
	}
	draws := must(NewDraws(2, 4, 3, all, []string{"a", "b", "c"}))
	equal(t, []int{draws.Chains(), draws.Count(), draws.Dim()}, 2, 4, 3)
	equal(t, draws.Point(1, 2), 18, 19, 20)
	equal(t, draws.Coordinate(1), 1, 4, 7, 10, 13, 16, 19, 22)
	near(t, 1e-12, must(draws.Autocorrelation(1, 2, 2)), 1, 0.25)

	summary := must(draws.Summarize(background, nil))
	equal(t, summary.RowNames(), "a", "b", "c")
	equal(t, summary.ColumnNames()[:2], "mean", "sd")
	same(t, must(summary.Get(2, "mean")), 12.5)
	same(t, summary.Column("absent") == nil, true)
	wantError(t, errorOf(summary.Get(3, "mean")), ErrInvalidArgument)

	other := must(draws.WithValues(1, all[:8], []string{"d"}))
	equal(t, other.Point(1, 0), 4)
	equal(t, other.Names(), "d")
	equal(t, must(CombineDraws(draws, draws)).Values(), slices.Concat(all, all)...)
	equal(t, must(ConcatenateDraws(draws, draws)).Values(), slices.Concat(all[:12], all[:12], all[12:], all[12:])...)
}

func TestDrawsAreStoredWithTheirStatistics(t *testing.T) {
	path, draws := filepath.Join(t.TempDir(), "draws"), must(newSampler(unitNormal, nil).Sample(background, 3))
	check(draws.Save(path))
	var unmarshaled Draws
	check(unmarshaled.UnmarshalBinary(must(draws.MarshalBinary())))
	for _, stored := range []*Draws{must(LoadDraws(path)), &unmarshaled} {
		equal(t, stored.Values(), draws.Values()...)
		same(t, slices.Contains(stored.StatisticNames(), "log_density"), true)
		near(t, 1e-12, stored.Statistic("log_density")[11:], must(unitNormal(draws.Point(3, 2))))
	}
	wantError(t, errorOf(LoadMoments(path)), ErrBadFormat)
	check(draws.WriteStanCSV(path))
	must(os.Stat(path + "_4.csv"))
}
