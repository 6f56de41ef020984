package sampling_test

import (
	"math"
	"strings"
	"testing"

	. "libsampling.invalid/sampling"
)

var (
	income = []float64{3, 5, 4, 8, 2}
	region = []int64{1, 1, 1, 2, 2}
	// Of the total of income: the sum over strata of n / (n - 1) times the squares of the centred scores.
	totalSE = math.Sqrt(1.5*200 + 2*11250)
)

func stratified() *Design {
	design := must(NewDesign([]float64{10, 10, 10, 25, 25}))
	check(design.AddStage(DesignStage{Strata: region}))
	return design
}

func total(design *Design, y []float64) []float64 {
	summary := must(design.Estimate(background, "total", Variables{Y: y}, nil))
	return append(summary.Column("estimate"), summary.Column("se")...)
}

func TestEstimatesFollowTheDesign(t *testing.T) {
	near(t, 1e-9, total(stratified(), income), 370, totalSE)
	ratios := must(stratified().Estimate(background, "ratio",
		Variables{Y: income, X: []float64{2, 2, 2, 1, 1}, Domains: region}, nil))
	near(t, 1e-12, ratios.Column("estimate"), 2, 5)
	same(t, strings.Contains(ratios.String(), "ci_low"), true)

	// Two clusters of four, with the totals 24 and 20.
	clustered := must(NewDesign([]float64{2, 2, 2, 2, 2}))
	lonely := must(clustered.Clone())
	check(clustered.AddStage(DesignStage{Clusters: region, Population: []float64{4, 4, 4, 4, 4}}))
	near(t, 1e-9, total(clustered, income), 44, math.Sqrt(8))
	check(lonely.AddStage(DesignStage{Strata: []int64{1, 1, 1, 1, 2}}))
	wantError(t, errorOf(lonely.Estimate(background, "total", Variables{Y: income}, nil)), ErrBadDesign)

	joint := must(NewDesign([]float64{2, 2}))
	check(joint.SetJointProbabilities("sen_yates_grundy", []float64{0.5, 1.0 / 6, 1.0 / 6, 0.5}))
	near(t, 1e-9, total(joint, []float64{12, 10}), 44, math.Sqrt(8))
}

func TestReplicatesGiveTheVarianceOfATotal(t *testing.T) {
	made := stratified()
	check(made.MakeReplicates(background, "jackknife", 0, nil))
	same(t, made.Replicates(), 5)
	var all, scales []float64
	for replicate := range 5 {
		weights, scale := must2(made.ReplicateWeights(replicate))
		all, scales = append(all, weights...), append(scales, scale)
	}
	near(t, 1e-12, all[:5], 0, 15, 15, 25, 25)
	near(t, 1e-9, total(made, income), 370, totalSE)

	// The replicate that leaves out the third row has the same total, and so adds nothing.
	given := must(NewDesign(made.Weights()))
	check(given.SetReplicates("jackknife", append(all[:10], all[15:]...),
		Options{"replicate_scales": append(scales[:2], scales[3:]...)}))
	near(t, 1e-9, total(given, income), 370, totalSE)
}

func TestCalibrationMeetsItsControls(t *testing.T) {
	design := stratified()
	margins := []Margin{{Labels: region, Counts: map[int64]float64{2: 40, 1: 60}}}
	check(design.Calibrate(background, "poststratify", Controls{Margins: margins}, nil))
	near(t, 1e-9, design.Weights(), 20, 20, 20, 20, 20)

	design = stratified()
	check(design.Calibrate(background, "linear", Controls{Totals: []Total{{Total: 90}, {X: income, Total: 400}}}, nil))
	near(t, 1e-6, total(design, income), 400, 0)
	near(t, 1e-6, total(design, []float64{1, 1, 1, 1, 1}), 90, 0)
}

func TestSelectionCarriesItsDesign(t *testing.T) {
	frame := must(NewFrame(8))
	sizes := []float64{1, 2, 3, 4, 2, 2, 3, 3}
	stage := FrameStage{Strata: []int64{1, 1, 1, 1, 2, 2, 2, 2}, Sizes: sizes}
	check(frame.AddStage("pps_sampford", stage, Options{"stratum_n": 2}))
	selection := must(frame.Select(newRNG()))
	same(t, selection.Design.Rows(), 4)
	var observed []float64
	for i, row := range selection.Indices {
		near(t, 1e-12, selection.Probabilities[i:i+1], sizes[row]/5)
		observed = append(observed, sizes[row])
	}
	near(t, 1e-6, total(selection.Design, observed), 20, 0)
}

func TestPlansGiveExactVariances(t *testing.T) {
	equal(t, must(Allocate("neyman", []int64{100, 100}, []float64{1, 3}, 40, nil)), 10, 30)
	for _, plan := range []*Plan{
		must(PlanFromPopulation([]float64{1, 2, 3, 4, 5, 6}, []int64{1, 1, 1, 2, 2, 2}, nil)),
		must(PlanFromStrata([]int64{3, 3}, []float64{2, 5}, []float64{1, 1})),
	} {
		near(t, 1e-12, must(plan.Decompose()).Column("total"), 3.5)
		near(t, 1e-12, must(plan.Compare(2, nil)).Column("variance")[:2], 3.5/3, 1.0/3)
		equal(t, must(plan.SampleSize(1.1, nil)).Column("n")[:1], 4) // the margins of 3 and 4 are 1.50 and 1.06
	}
	near(t, 1e-12, must(AssessEstimates([]float64{1, 3}, 0)).Column("mse"), 5)
}

func TestBootstrapOfACallbackEqualsTheBuiltInOne(t *testing.T) {
	mean := func(rows []int64, values []float64) error {
		values[0] = 0
		for _, row := range rows {
			values[0] += income[row] / float64(len(rows))
		}
		return nil
	}
	summary, replicates := must2(Bootstrap(background, 5, region, 1, mean, 1, Options{"threads": 2}))
	_, builtIn := must2(BootstrapValues(background, "mean", income, region, 1, nil))
	near(t, 1e-12, replicates.Values(), builtIn.Values()...)
	near(t, 1e-12, summary.Column("estimate"), 4.4)
	near(t, 0.07, summary.Column("se"), math.Sqrt(2+18)/5)
}
