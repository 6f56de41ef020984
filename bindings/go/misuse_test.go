package sampling_test

import (
	"errors"
	"io"
	"math"
	"runtime"
	"strings"
	"testing"

	. "libsampling.invalid/sampling"
)

func TestObjectsCloseInAnyOrder(t *testing.T) {
	var want []float64
	for seed := range uint64(8) {
		builtIn := normal(1, 2)
		custom := must(DistributionFromFuncs(1, func(rng *RNG, x []float64) error {
			x[0] = 1 + rng.Normal()
			return nil
		}, unitNormal))
		inner := must(Product(1, builtIn, custom))
		if seed > 0 {
			check(errors.Join(builtIn.Close(), custom.Close()))
			runtime.GC()
		}
		outer, team := must(Product(1, inner)), must(NewTeam(0, 1, func([][]byte) error { return nil }))
		mcmc := newSampler(unitNormal, Options{"proposal": outer, "team": team, "warmup": 10})
		objects := []io.Closer{builtIn, custom, inner, outer, team, builtIn, team}
		check(Shuffle(must(NewRNG(seed, 0)), objects))
		for _, object := range objects[:seed] {
			check(object.Close())
		}
		runtime.GC()
		draws := must(mcmc.Sample(background, 5))
		check(mcmc.Close())
		if seed == 0 {
			want = draws.Values() // with nothing closed before the run
		}
		equal(t, draws.Values(), want...)
	}
}

func TestClosedAndZeroObjectsAreRefused(t *testing.T) {
	closed := stratified()
	alias := *closed
	check(closed.Close())
	for _, design := range []*Design{closed, &alias, {}} {
		wantError(t, errorOf(design.Clone()), ErrInvalidState, ErrClosed)
		wantError(t, panicOf(func() { design.Weights() }), ErrClosed)
		check(design.Close())
	}
}

func TestBadShapesNeverReachC(t *testing.T) {
	one, two, label := []float64{1}, []float64{1, 2}, []int64{1}
	pair := must(Product(2, normal(0, 1)))
	draws := must(NewDraws(1, 2, 1, two, nil))
	reservoir := must(NewReservoir("weighted", 2, 1, Options{"dim": 1}))
	for name, err := range map[string]error{
		"values of draws":   errorOf(NewDraws(2, 2, 1, two, nil)),
		"names of draws":    errorOf(NewDraws(1, 1, 2, two, []string{"a"})),
		"other values":      errorOf(draws.WithValues(2, two, nil)),
		"point":             panicOf(func() { draws.Point(0, 2) }),
		"coordinate":        panicOf(func() { draws.Coordinate(-1) }),
		"part of a point":   pair.Fill(one, newRNG()),
		"density of a part": errorOf(pair.LogDensity(1, 2, 3)),
		"one of a vector":   errorOf(newRNG().Draw("dirichlet", 1, 2, 3)),
		"table":             errorOf(DistributionFromTable(one, two)),
		"negative count":    errorOf(SelectSimple(newRNG(), 10, -1)),
		"empty strata":      stratified().AddStage(DesignStage{Strata: []int64{}}),
		"denominator":       errorOf(stratified().Estimate(background, "ratio", Variables{Y: income, X: one}, nil)),
		"joint":             must(NewDesign(two)).SetJointProbabilities("horvitz_thompson", two),
		"replicates":        stratified().SetReplicates("brr", two, nil),
		"control":           stratified().Calibrate(background, "linear", Controls{Totals: []Total{{X: one}}}, nil),
		"frame":             must(NewFrame(2)).AddStage("simple", FrameStage{Strata: label, Sizes: two}, nil),
		"sds":               errorOf(Allocate("neyman", []int64{5, 5}, one, 4, nil)),
		"plan":              errorOf(PlanFromPopulation(two, label, nil)),
		"bootstrap":         errorOf2(BootstrapValues(background, "mean", two, label, 1, nil)),
		"weights of items":  errorOf(reservoir.Add(2, Batch{Weights: one, Values: two})),
		"values of items":   errorOf(reservoir.Add(2, Batch{Weights: two, Values: one})),
		"moments":           must(NewMoments(2, nil)).Add(1, 2, 3),
		"edges":             errorOf(NewGraph(label, nil, nil, nil)),
		"edge ids":          errorOf(EdgeIDs(label, nil, false)),
		"degrees":           errorOf(SubnetworkFromRecruitment([]int64{-1, 0}, label)),
		"NUL":               errorOf(NewDistribution("normal\x00", 0, 1)),
		"nil function":      errorOf(NewMCMC(Target{Dim: 1, Blocks: []Block{Conditional{}}}, "gibbs", 1, nil)),
	} {
		t.Run(name, func(t *testing.T) { wantError(t, err, ErrInvalidArgument) })
	}
	wantError(t, errorOf(NewDraws(math.MaxInt/2+1, 4, 1, nil, nil)), ErrLimitExceeded)
}

func TestErrorsCarryTheStatusAndMessage(t *testing.T) {
	var failure *Error
	if !errors.As(errorOf(NewMoments(1, Options{"covarianc": true})), &failure) {
		t.Fatal("got no *Error")
	}
	same(t, failure.Status, ErrInvalidOption)
	same(t, errors.Is(failure, ErrInvalidArgument), false)
	same(t, strings.Contains(failure.Error(), `"covariance"`), true)
}

func TestOptionsTakeGoTypes(t *testing.T) {
	type name string
	draws := must(newSampler(unitNormal, Options{
		"chains": uint8(3), "keep": []int{1}, "start": [2]float32{0, 7}, "step_size": 1e-9,
	}).Sample(background, 1))
	near(t, 1e-5, draws.Values(), 7, 7, 7)
	wantError(t, errorOf(NewGraph([]int64{1}, []int64{1}, nil, Options{"loops": name("fail")})), ErrInvalidArgument)
	for _, value := range []any{nil, struct{}{}, []string{"a"}, uint64(math.MaxUint64), 0.5} {
		wantError(t, errorOf(NewReservoir("simple", 1, 1, Options{"first_id": value})), ErrInvalidOption)
	}
	for _, key := range []string{"progress", "proposal", "team"} {
		wantError(t, errorOf(NewMCMC(Target{Dim: 1, LogDensity: unitNormal}, "metropolis", 1, Options{key: 1})),
			ErrInvalidOption)
	}
}

func TestAnUnwrittenOutputIsNotZero(t *testing.T) {
	first := func(x, values []float64) error {
		values[0] = x[0]
		return nil
	}
	wantError(t, errorOf(normal(0, 1).Expectation(background, 2, first, 1, nil)), ErrNumericalFailure)
	silent := Target{Dim: 1, LogDensityBatch: func(_, _ []float64) error { return nil }}
	wantError(t, must(NewMCMC(silent, "metropolis", 1, nil)).Run(background, 1), ErrBadStart)
}

func TestAResultTooLargeForMemoryIsAnError(t *testing.T) {
	var refusal *Error
	if err := errorOf(SelectSimple(must(NewRNG(1, 0)), 10, 1<<40)); !errors.As(err, &refusal) {
		t.Errorf("got %v, want the library's error", err)
	}
}

func TestALentGeneratorCannotBeSeeded(t *testing.T) {
	seeding := must(DistributionFromFuncs(1, func(rng *RNG, x []float64) (err error) {
		defer func() { err, _ = recover().(error) }()
		x[0] = 0
		rng.Seed(2)
		return nil
	}, unitNormal))
	wantError(t, seeding.Fill(make([]float64, 1), must(NewRNG(1, 0))), ErrInvalidState)
}
