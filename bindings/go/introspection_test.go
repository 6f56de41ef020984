package sampling_test

import (
	"strings"
	"testing"

	. "libsampling.invalid/sampling"
)

func TestAWarningHasACodeAndSubjects(t *testing.T) {
	draws := must(NewDraws(1, 3, 3, []float64{1, 5, 7, 2, 5, 7, 3, 5, 7}, []string{"a", "b", "c"}))
	summary := must(draws.Summarize(background, nil))
	same(t, summary.HasWarning("constant_draws"), true)
	same(t, summary.HasWarning("divergences"), false)
	warnings := summary.WarningDetails()
	same(t, len(warnings), len(summary.Warnings()))
	same(t, warnings[0].Code, "constant_draws")
	same(t, warnings[0].Text, summary.Warnings()[0])
	equal(t, warnings[0].Subjects, WarningSubject{Kind: "coordinate", Index: 1, Name: "b"},
		WarningSubject{Kind: "coordinate", Index: 2, Name: "c"})
}

func TestTheCatalogDescribesEachOption(t *testing.T) {
	entries := must(Catalog("sampling_design_estimate", "quantile"))
	same(t, len(entries), 1)
	equal(t, []string{entries[0].Function, entries[0].Method}, "sampling_design_estimate", "quantile")
	options := entries[0].Options
	level := options[0]
	equal(t, []string{level.Name, level.Type, level.Default, options[1].Default}, "level", "real", "0.95", "")
	equal(t, []float64{level.Low, level.High}, 0, 1)
	same(t, level.Open && strings.Contains(level.Description, "confidence"), true)
	equal(t, options[len(options)-1].Choices, "math", "school")
	same(t, len(must(Catalog("", ""))) > len(must(Catalog("sampling_mcmc_new", ""))), true)
	wantError(t, errorOf(Catalog("sampling_mcmc_new", "nust")), ErrInvalidArgument)
}

func TestSettingsAreTypedAndGiveTheSameDraws(t *testing.T) {
	target := Target{
		Dim:        2,
		LogDensity: func(x []float64) (float64, error) { return -(x[0]*x[0] + x[1]*x[1]) / 2, nil },
		Blocks:     []Block{MethodBlock{Method: "metropolis"}},
	}
	texts := Options{"chains": "2", "keep": "1", "start": "0.5, 2", "block0.target_acceptance": "0.3"}
	first := must(NewMCMC(target, "gibbs", 1, texts))
	settings := must(first.Settings())
	same(t, settings["chains"].(int64), 2)
	same(t, settings["warmup"].(int64) > 0, true)
	equal(t, settings["keep"].([]int64), 1)
	equal(t, settings["start"].([]float64), 0.5, 2)
	same(t, settings["block0.target_acceptance"].(float64), 0.3)
	same(t, settings["overrelaxation"].(string), "none")
	again := must(NewMCMC(target, "gibbs", 1, settings))
	equal(t, must(again.Sample(background, 20)).Values(), must(first.Sample(background, 20)).Values()...)
}
