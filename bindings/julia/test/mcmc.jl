@testset "each kind of density gives the right moments" begin
    targets = (Target(1; density=x -> exp(-x[1]), low=0), Target(1; log_density_batch=points -> -points[1, :], low=0))
    for (target, method) in zip(targets, (:slice, "metropolis"))
        summary = summarize(sample(target, method, 2000; seed=1); threads=2)
        @test has_mean(summary, 1) && has_sd(summary, 1)
    end
    @test check_gradient(REFERENCE_TARGET, [1, 2, 3]).gradient == [-1, -8, -48]
end

@testset "draws are coordinate × draw × chain" begin
    values = reshape(1.0:24.0, 2, 4, 3)
    draws = Draws(values; names=[:a, :b])
    @test Array(draws) == values
    summary = summarize(draws)
    @test NamedTuple(summary).mean == summary.mean == [12, 13]
    @test keys(NamedTuple(summary))[1:3] == (:row, :mean, :sd)
    @test summary["b", :mean] == summary[2, "mean"] == 13
    @test_throws KeyError summary.nothing
    @test !isempty(warnings(summary)) && occursin("mcse_mean", repr(summary))
    @test autocorrelation(draws, 2, 1; chain=3) ≈ [1, 0.25]
    @test Array(with_values(draws, sum(values; dims=1))) == sum(values; dims=1)
    @test_throws DimensionMismatch with_values(draws, zeros(2, 3, 4))
    @test Array(combine_chains([draws, draws])) == cat(values, values; dims=3)
    @test Array(concatenate_draws([draws, draws])) == cat(values, values; dims=2)
    @test names(Draws(values)) == ["x[1]", "x[2]"]
    @test Array(from_bytes(Draws, to_bytes(draws))) == values
end

@testset "statistics and export follow the draws" begin
    draws = sample(REFERENCE_TARGET, :nuts, 5; seed=1, chains=2, threads=2)
    @test statistics(draws).log_density ≈ dropdims(sum([-0.5, -2, -8] .* Array(draws) .^ 2; dims=1); dims=1)
    mktempdir() do folder
        write_stan_csv("$folder/all", draws)
        @test any(line -> endswith(line, "__,x.1,x.2,x.3"), readlines("$folder/all_2.csv"))
        @test isfile("$folder/all_2_metric.json")
    end
end

@testset "each chain gets its own start on $threads threads" for threads in (1, 2)
    start = [1 2 3; 4 5 6]
    stay = Proposal(Opaque((rng, x) -> x))
    draws = sample(normal_target(2), :metropolis, 1; chains=3, start, proposal=stay, threads)
    @test Array(draws)[:, 1, :] == start
    @test_throws DimensionMismatch MCMC(normal_target(2), :metropolis; chains=3, start=start', threads)
end

@testset "proposals keep the target" begin
    drift = Proposal((rng, x) -> x .+ 0.5 .+ randn(rng); log_density=(from, to) -> -(to[1] - from[1] - 0.5)^2 / 2)
    for proposal in (drift, Distribution(:student_t, 3))
        summary = summarize(sample(normal_target(), :metropolis, 3000; seed=1, proposal, threads=2))
        @test has_mean(summary, 0) && has_sd(summary, 1)
    end
end

@testset "every kind of Gibbs block keeps its conditional" begin
    blocks = (Conditional((rng, x, i) -> draw(rng, :normal, i, 1), [1]),
              JointConditional((rng, x) -> (3 + randn(rng), 2 + randn(rng)), [3, 2]),
              NormalConditional((x, i) -> (i, 1), 4),
              InvertibleConditional((x, i, value) -> -expm1(i - 1 - value), (x, i, p) -> i - 1 - log1p(-p), 5:5),
              Block(:metropolis, [6]; step_size=2.5))
    target = opaque_target(x -> -(x[6] - 6)^2 / 2, 6; blocks, low=[-Inf, -Inf, -Inf, -Inf, 4, -Inf])
    for overrelaxation in (:none, :ordered)
        mcmc = MCMC(target, :gibbs; seed=1, threads=2, overrelaxation)
        summary = summarize(sample(mcmc, 1000))
        @test has_mean(summary, 1:6) && has_sd(summary, 1)
        @test property(mcmc, "block5.covariance"; chain=4) ≈ [2.5^2]
    end
end

@testset "progress adds up over $threads threads" for threads in (1, 2)
    reports = []
    progress = (done, total) -> push!(reports, (done, total))
    mcmc = run_to!(MCMC(REFERENCE_TARGET, :nuts; threads, progress), 50)
    @test reports[1] == (0, 200) && reports[end] == (200, 200) && issorted(reports)
    @test property(mcmc, :iterations; chain=4) == [50]
end

@testset "a checkpoint from $saved threads resumes on $loaded" for saved in (1, 3), loaded in (1, 2)
    make(threads, seed=1) = MCMC(REFERENCE_TARGET, :nuts; seed, threads, warmup=60)
    unbroken = Array(sample(make(1), 5))
    paused = run_to!(make(saved), 30)
    @test Array(sample(restore!(make(loaded), to_bytes(paused)), 5)) == unbroken
    mktempdir() do folder
        save("$folder/run", paused)
        @test readdir(folder) == ["run"]
        resumed = load!(make(loaded), "$folder/run"; check_density=false)
        @test property(resumed, :iterations; chain=4) == [30]
        @test status(() -> restore!(resumed, to_bytes(run!(paused, 0))[1:(end - 1)])) == :bad_format
        @test property(resumed, :iterations) == [30]
        @test Array(sample(resumed, 5)) == unbroken
        @test status(() -> load!(make(loaded, 2), "$folder/run")) == :bad_format
        @test status(() -> load!(resumed, "$folder/absent")) == :io_failure
        @test status(() -> save("$folder/absent/run", paused)) == :io_failure
    end
end

@testset "a sampler with no options takes on stored chains: saved on $saved threads" for saved in (1, 2)
    given = (seed=3, chains=3, first_chain=5, warmup=20, thin=2)
    paused = run_to!(MCMC(REFERENCE_TARGET, :nuts; threads=saved, given...), 10)
    unbroken = Array(sample(REFERENCE_TARGET, :nuts, 5; given...))
    @test Array(sample(restore!(MCMC(REFERENCE_TARGET, :nuts; seed=3), to_bytes(paused)), 5)) == unbroken
    @test status(() -> restore!(MCMC(REFERENCE_TARGET, :nuts; seed=3, chains=4), to_bytes(paused))) == :bad_format
    mktempdir() do folder
        save("$folder/run", paused)
        resumed = load!(MCMC(REFERENCE_TARGET, :nuts; seed=3), "$folder/run")
        @test sampler_settings(resumed)[:first_chain] == 5
        @test Array(sample(resumed, 5)) == unbroken
    end
end

@testset "options are checked" begin
    @test status(() -> MCMC(REFERENCE_TARGET, :nuts; max_dpeth=3)) == :invalid_option
    @test status(() -> MCMC(REFERENCE_TARGET, :nuts; metric=Dict())) == :invalid_option
    @test status(() -> MCMC(REFERENCE_TARGET, :nuts; first_chain=0)) == :invalid_option
    @test_throws ArgumentError MCMC(REFERENCE_TARGET, :nuts; keep=[0])
end
