normal = Distribution(:normal, 0, 1)
heavy = Distribution(:student_t, 3)

@testset "expectations have their exact values" begin
    summary = expectation(x -> (x, x^2), normal; outputs=2, seed=1, count=10_000)
    @test estimates(summary, [0, 1]) && summary.row == ["f[1]", "f[2]"]
    @test estimates(probability(x -> x[1] < x[2], product_distribution(normal; copies=2); seed=1, count=10_000), 0.5)
    draws = Draws([1 2 3 4; 10 20 30 40])
    @test expectation(Opaque(x -> x[2]), draws).estimate ≈ [25]
    @test probability(Opaque(x -> x[1] > 3), draws).estimate ≈ [0.25]
    @test_throws DimensionMismatch expectation(Opaque(identity), draws)
    @test status(() -> expectation(Opaque(identity), normal; threads=2)) == :invalid_option
end

@testset "weights estimate the normalizer" begin
    for sampler in (importance_sample, annealed_sample)
        draws = sampler(normal_target(), heavy, 2000; seed=1)
        summary = summarize_weights(statistics(draws).log_weight)
        @test near(summary.log_normalizer, summary.se, log(2π) / 2)
    end
    @test normalize_weights(log.([1, 3])) ≈ log.([0.25, 0.75])
    @test resample(RNG(1), log.([1, 0, 3]), 4) == [1, 3, 3, 3]
    weighted = with_log_weights(Draws([5 6 7]), log.([1, 0, 3]))
    @test sort(vec(Array(resample(RNG(1), weighted, 4)))) == [5, 7, 7, 7]
end

@testset "rejection draws are exact" begin
    bounded = rejection_sample(normal_target(), heavy, log(4), 2000; seed=1)
    @test near(bounded.report.acceptance, 0.009, sqrt(2π) / 4)
    for result in (bounded, rejection_search(normal_target(), heavy, 2000; seed=1),
                   rejection_adaptive(normal_target(), 2000; seed=1))
        @test has_sd(summarize(result.draws), 1)
    end
    @test status(() -> rejection_sample(normal_target(), heavy, -5, 10)) == :bad_density
end

@testset "the bootstrap of a mean has the plug-in error" begin
    y = collect(1.0:20.0)
    by_name = bootstrap(:mean, y; seed=1, threads=2)
    by_function = bootstrap(rows -> mean(y[rows]), 20; seed=1)
    @test by_name.summary.se[1] ≈ std(y; corrected=false) / sqrt(20) rtol = 0.07
    @test Array(by_function.replicates) ≈ Array(by_name.replicates)
    @test by_function.summary.row == ["statistic[1]"]
    @test bootstrap(:mean, [1, 1, 5, 5]; strata=[1, 1, 2, 2], seed=1).summary.se == [0]
    partial = bootstrap(rows -> 1 in rows ? mean(y[rows]) : nothing, 20; seed=1, interval=:percentile)
    @test any(isnan, Array(partial.replicates))
end

@testset "a warning keeps the names of coordinates" begin
    draws = sample(Target(1; log_density=x -> -x[1]^2, names=["beta[2020]"]), :metropolis, 20; seed=1)
    mean_of = expectation(first, draws)
    @test mean_of.row == ["f[1]"]
    @test any(contains("beta[2020]"), warnings(mean_of))
end
