package sampling_test

import (
	"context"
	"errors"
	"math"
	"os"
	"os/exec"
	"slices"
	"testing"

	. "libsampling.invalid/sampling"
)

var (
	background = context.Background()
	errModel   = errors.New("the model failed")
	infinity   = math.Inf(1)
)

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func must2[A, B any](a A, b B, err error) (A, B) {
	check(err)
	return a, b
}

func errorOf[T any](_ T, err error) error          { return err }
func errorOf2[A, B any](_ A, _ B, err error) error { return err }

func wantError(t *testing.T, err error, targets ...error) {
	t.Helper()
	for _, target := range targets {
		if !errors.Is(err, target) {
			t.Errorf("got error %v, want %v", err, target)
		}
	}
}

func panicOf(f func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	f()
	return nil
}

func equal[T comparable](t *testing.T, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func same[T comparable](t *testing.T, got, want T) {
	t.Helper()
	equal(t, []T{got}, want)
}

func near(t *testing.T, tolerance float64, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= tolerance }) {
		t.Errorf("got %v, want %v within %g", got, want, tolerance)
	}
}

// within allows each row of a column five of its standard errors, which must be small enough to mean something.
func within(t *testing.T, summary *Summary, column, errorColumn string, want ...float64) {
	t.Helper()
	got, se := summary.Column(column), summary.Column(errorColumn)
	same(t, len(got), len(want))
	for i := range got {
		if !(se[i] < 0.1 && math.Abs(got[i]-want[i]) <= 5*se[i]) {
			t.Errorf("%s[%d] is %g with an error of %g, want %g", column, i, got[i], se[i], want[i])
		}
	}
}

func wantMeans(t *testing.T, draws *Draws, means ...float64) {
	t.Helper()
	within(t, must(draws.Summarize(background, nil)), "mean", "mcse_mean", means...)
}

func newRNG() *RNG { return must(NewRNG(42, 7)) }

func normal(mean, sd float64) *Distribution { return must(NewDistribution("normal", mean, sd)) }

// unitNormal is the unnormalised log density of independent normals of mean 1.
func unitNormal(x []float64) (float64, error) {
	sum := 0.0
	for _, value := range x {
		sum -= (value - 1) * (value - 1) / 2
	}
	return sum, nil
}

func newSampler(logDensity func([]float64) (float64, error), options Options) *MCMC {
	return must(NewMCMC(Target{Dim: 2, LogDensity: logDensity}, "metropolis", 1, options))
}

func values(mcmc *MCMC, count int) []float64 { return must(mcmc.Sample(background, count)).Values() }

func sequence(n int) []int64 {
	numbers := make([]int64, n)
	for i := range numbers {
		numbers[i] = int64(i)
	}
	return numbers
}

// fixture returns a path that scripts/binding provides.
func fixture(t *testing.T, variable string) string {
	t.Helper()
	if os.Getenv(variable) == "" {
		t.Skipf("%s is not set; run scripts/binding go test", variable)
	}
	return os.Getenv(variable)
}

func isChild() bool { return os.Getenv("SAMPLING_TEST_CHILD") != "" }

// rerun runs the test in a process of its own, where isChild is true.
func rerun(t *testing.T, environment ...string) (string, error) {
	command := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$", "-test.v")
	command.Env = slices.Concat(os.Environ(), environment, []string{"SAMPLING_TEST_CHILD=1"})
	output, err := command.CombinedOutput()
	return string(output), err
}
