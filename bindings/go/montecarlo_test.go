package sampling_test

import (
	"math"
	oldrand "math/rand"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "libsampling.invalid/sampling"
)

func TestGeneratorIsASource(t *testing.T) {
	words := make([]uint64, 2)
	check(must(NewRNG(5, 0)).FillUint64(words))
	same(t, rand.New(must(NewRNG(5, 0))).Uint64(), words[0])
	old := oldrand.New(newRNG())
	old.Seed(5)
	same(t, old.Int63(), int64(words[0]>>1))
	same(t, old.Uint64(), words[1])
}

func TestSingleValuesEqualBulkOnes(t *testing.T) {
	rng, bulk := newRNG(), make([]float64, 3)
	clone := must(rng.Clone())
	check(rng.FillUniform(bulk[:1]))
	check(rng.FillNormal(bulk[1:2]))
	check(must(NewDistribution("gamma", 2, 3)).Fill(bulk[2:], rng))
	equal(t, bulk, clone.Uniform(), clone.Normal(), must(clone.Draw("gamma", 2, 3)))
}

func TestSelectionsHaveTheirForm(t *testing.T) {
	rng := newRNG()
	equal(t, must(SelectSorted(rng, 6, 6)), sequence(6)...)
	equal(t, must(SelectWithReplacement(rng, 1, 3)), 0, 0, 0)
	systematic := must(SelectSystematic(rng, 30, 3))
	equal(t, systematic, systematic[0], systematic[0]+10, systematic[0]+20)
	equal(t, must(SelectWeightedWithReplacement(rng, []float64{0, 0, 1}, 2)), 2, 2)
	equal(t, must(SelectWeightedSuccessive(rng, []float64{1e-100, 0, 1}, 2)), 2, 0)
	near(t, 1e-12, must(PPSProbabilities([]float64{1, 3, 100}, 2)), 0.25, 0.75, 1)
	joint := must(PPSSampfordJoint([]float64{0.5, 0.5, 0.5, 0.5}, []int64{0, 3}))
	near(t, 1e-12, joint, 0.5, 1.0/6, 1.0/6, 0.5)

	letters := strings.Split("abcdefghijklmnop", "")
	check(Shuffle(rng, letters))
	same(t, slices.IsSorted(letters), false)
	same(t, strings.Join(slices.Sorted(slices.Values(letters)), ""), "abcdefghijklmnop")
}

func TestEachKindOfDistributionIsTheExponential(t *testing.T) {
	support := Interval{Low: 0, High: infinity}
	family := must(NewDistribution("exponential", 2))
	inverted := must(DistributionFromTarget(background, Target{
		Dim:        1,
		Bounds:     map[int]Interval{0: support},
		LogDensity: func(x []float64) (float64, error) { return -x[0] / 2, nil },
	}, nil))
	for _, distribution := range []*Distribution{
		family,
		inverted,
		must(DistributionFromQuantile(func(p float64) (float64, error) { return -2 * math.Log1p(-p), nil })),
		must(DistributionFromCDF(func(x float64) (float64, error) { return -math.Expm1(-x / 2), nil }, support)),
	} {
		near(t, 1e-7, must(distribution.Quantile(0.5, 0.75)), 2*math.Ln2, 4*math.Ln2)
		wantMeans(t, must(distribution.Sample(newRNG(), 1000)), 2)
	}
	near(t, 1e-7, []float64{must(inverted.Get("log_normalizer"))}, math.Ln2)
	near(t, 1e-12, must(family.CDF(2)), 1-1/math.E)
	near(t, 1e-12, must(family.Survival(2)), 1/math.E)
}

func TestProductLaysOutItsFactors(t *testing.T) {
	product := must(Product(2, normal(5, 3), must(DistributionFromTable([]float64{0, 4}, []float64{3, 1}))))
	same(t, product.Dim(), 4)
	means, variances := must2(product.Moments())
	near(t, 1e-12, means, 5, 1, 5, 1)
	near(t, 1e-12, variances, 9, 3, 9, 3)
	peak := -math.Log(18 * math.Pi)
	near(t, 1e-12, must(product.LogDensity(5, 0, 5, 4, 5, 4, 5, 4)), peak+math.Log(3.0/16), peak+math.Log(1.0/16))
}

func square(x, values []float64) error {
	values[0] = x[0] * x[0]
	return nil
}

func TestExpectationsAndProbabilities(t *testing.T) {
	triple := must(Product(1, normal(0, 1), normal(2, 1), normal(3, 1)))
	draws := must(triple.Sample(newRNG(), 5000))
	moments := func(x, values []float64) error {
		values[1] = x[1] * x[2]
		return square(x, values)
	}
	event := func(x, values []float64) error {
		values[0] = 0
		if x[1] > 2 {
			values[0] = 1
		}
		return nil
	}
	options := Options{"count": 5000, "threads": 2}
	within(t, must(triple.Expectation(background, 2, moments, 1, options)), "estimate", "se", 1, 6)
	within(t, must(draws.Expectation(background, 2, moments, nil)), "estimate", "se", 1, 6)
	within(t, must(triple.Probability(background, 1, event, 1, options)), "estimate", "se", 0.5)
	within(t, must(draws.Probability(background, 1, event, nil)), "estimate", "se", 0.5)
	wantError(t, errorOf(draws.Probability(background, 1, square, nil)), ErrInvalidArgument)
}

func TestImportanceWeightsGiveTheNormalizer(t *testing.T) {
	target := Target{Dim: 1, LogDensity: unitNormal}
	for _, draws := range []*Draws{
		must(ImportanceSample(background, target, normal(0, 2), 2000, 1, nil)),
		must(AnnealedSample(background, target, normal(0, 2), 2000, 1, nil)),
	} {
		wantMeans(t, draws, 1)
		weights := must(SummarizeWeights(draws.Statistic("log_weight"), nil))
		within(t, weights, "log_normalizer", "se", math.Log(2*math.Pi)/2)
	}
}

func TestWeightsAreNormalizedAndResampled(t *testing.T) {
	logWeights := []float64{0, math.Log(3)}
	near(t, 1e-12, must(NormalizeWeights(logWeights, nil)), math.Log(0.25), math.Log(0.75))
	equal(t, must(ResampleWeights(newRNG(), logWeights, 4)), 0, 1, 1, 1)
	weighted := must(must(NewDraws(1, 2, 1, []float64{5, 7}, nil)).WithLogWeights(logWeights))
	equal(t, slices.Sorted(slices.Values(must(weighted.Resample(newRNG(), 4, nil)).Values())), 5, 7, 7, 7)
}

func TestRejectionIsExact(t *testing.T) {
	target, proposal := Target{Dim: 1, LogDensity: unitNormal}, normal(1, 2)
	logC := math.Log(8*math.Pi)/2 + 1e-9 // twice the target's integral
	draws, report := must2(RejectionSample(background, target, proposal, logC, 2000, 1, nil))
	wantMeans(t, draws, 1)
	near(t, 0.04, report.Column("acceptance"), 0.5)
	draws, _ = must2(RejectionSearch(background, target, proposal, 2000, 1, nil))
	wantMeans(t, draws, 1)
	draws, _ = must2(RejectionAdaptive(background, target, 2000, 1, nil))
	wantMeans(t, draws, 1)
	wantError(t, errorOf2(RejectionSample(background, target, proposal, 0, 2000, 1, nil)), ErrBadDensity)
}
