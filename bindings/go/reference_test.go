package sampling_test

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	. "libsampling.invalid/sampling"
)

func reference(t *testing.T, name string) (words []uint64) {
	for line := range strings.Lines(string(must(os.ReadFile(fixture(t, "SAMPLING_REFERENCE"))))) {
		if fields := strings.Fields(line); fields[0] == name {
			for _, field := range fields[1:] {
				words = append(words, must(strconv.ParseUint(field, 16, 64)))
			}
		}
	}
	return words
}

func wantReference(t *testing.T, name string, values []float64) {
	t.Helper()
	var words []uint64
	for _, value := range values {
		words = append(words, math.Float64bits(value))
	}
	equal(t, words, reference(t, name)...)
}

func TestGeneratorGivesTheBitsOfC(t *testing.T) {
	rng, words, normals := newRNG(), make([]uint64, 3), make([]float64, 3)
	check(rng.FillUint64(words))
	check(rng.FillNormal(normals))
	equal(t, words, reference(t, "bits")...)
	wantReference(t, "normals", normals)
	same(t, fmt.Sprint(must(SelectSimple(rng, 1000, 3))), fmt.Sprint(reference(t, "indices")))
}

func TestChainsGiveTheBitsOfCOnAnyThreads(t *testing.T) {
	target := Target{Dim: 3, Gradient: func(x, gradient []float64) (float64, error) {
		gradient[0], gradient[1], gradient[2] = -x[0], -4*x[1], -16*x[2]
		// The conversions forbid fused multiply-adds.
		return -(float64(x[0]*x[0]) + 4*float64(x[1]*x[1]) + 16*float64(x[2]*x[2])) / 2, nil
	}}
	for _, options := range []Options{nil, {"threads": 4}} {
		wantReference(t, "draws", values(must(NewMCMC(target, "nuts", 42, options)), 5))
	}
}

func TestSurveyGivesTheBitsOfC(t *testing.T) {
	summary := must(stratified().Estimate(background, "mean", Variables{Y: income}, nil))
	wantReference(t, "estimate", summary.Column("estimate"))
	wantReference(t, "se", summary.Column("se"))
}

func TestWrongMajorVersionIsRefused(t *testing.T) {
	if isChild() {
		same(t, Version(), "2.0.0")
		wantError(t, errorOf(NewRNG(1, 0)), ErrVersion)
		wantError(t, errorOf(PPSProbabilities([]float64{1, 2}, 1)), ErrVersion)
		return
	}
	output, err := rerun(t, "LD_PRELOAD="+fixture(t, "SAMPLING_WRONG_VERSION"))
	if err != nil || !strings.Contains(output, "--- PASS") {
		t.Errorf("%v\n%s", err, output)
	}
}
