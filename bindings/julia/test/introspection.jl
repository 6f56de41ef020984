@testset "a warning has a code and subjects, which count from 1" begin
    summary = summarize(Draws([1.0 2 3; 5 5 5; 7 7 7]; names=["a", "b", "c"]))
    @test has_warning(summary, :constant_draws) && !has_warning(summary, "divergences")
    details = warning_details(summary)
    @test [warning.text for warning in details] == warnings(summary)
    @test details[1].code == :constant_draws
    @test details[1].subjects == [(kind=:coordinate, index=2, name="b"), (kind=:coordinate, index=3, name="c")]

    small = bootstrap(:mean, collect(1.0:14); strata=[fill(0, 2); fill(7, 12)], seed=1).summary
    @test warning_details(small)[1].subjects == [(kind=:stratum, index=0, name="0")]
end

@testset "rows that the library named count from 1 in warnings too" begin
    moments = Moments(11)
    points = [row in (1, 2, 10) ? column * 1e200 : Float64(column) for row in 1:11, column in 1:2]
    summary = summarize(append!(moments, points))
    warning = only(warning_details(summary))
    @test [(each.index, each.name) for each in warning.subjects] == [(1, "x[1]"), (2, "x[2]"), (10, "x[10]")]
    @test occursin("x[1], x[2] and x[10]", warning.text)
    lines = split(repr(summary), '\n')
    @test [first(split(line)) for line in lines[2:12]] == summary.row == ["x[$i]" for i in 1:11]
    @test length(unique(length.(lines[1:12]))) == 1 && endswith(lines[end], warning.text)

    # A coordinate may have the name that the library gives to a row.
    draws = sample(normal_target(; names=["f[0]"]), :metropolis, 20; seed=1)
    texts = [each.text for each in warning_details(expectation(first, draws)) if each.code == :low_ess]
    @test occursin("f[0]", texts[1]) && occursin("f[1]", texts[2])
end

@testset "the catalog describes each option" begin
    entry = only(catalog(:sampling_design_estimate; method=:quantile))
    @test (entry.call, entry.method) == (:sampling_design_estimate, :quantile)
    level = entry.options[1]
    @test (level.name, level.type, level.default, level.low, level.high) == (:level, :real, "0.95", 0, 1)
    @test level.open && occursin("confidence", level.description) && entry.options[2].default === nothing
    @test entry.options[end].choices == [:math, :school]
    @test length(catalog()) > length(catalog("sampling_mcmc_new"))
    @test status(() -> catalog(:sampling_mcmc_new; method=:nust)) == :invalid_argument
end

@testset "settings are typed, count from 1 and give the same draws" begin
    target = normal_target(2; blocks=[Block(:metropolis, 1:2)])
    key = Symbol("block1.target_acceptance")
    first = MCMC(target, :gibbs; seed=1, chains="2", threads="2", first_chain=3.0, keep="2", start="[0.5, 2, 1, 1]",
                 key => "0.3")
    all = sampler_settings(first)
    @test all[:chains] === 2 && all[:first_chain] === 3 && all[:warmup] > 0
    @test (all[:keep], all[:start], all[key], all[:overrelaxation]) == ([2], [0.5, 2, 1, 1], 0.3, :none)
    @test Array(sample(first, 20)) == Array(sample(target, :gibbs, 20; seed=1, all...))
    for bad in (:chains => "two", :chains => 2.5, :chains => "1 2", :keep => "1.5", :start => "a b")
        @test status(() -> MCMC(target, :gibbs; bad)) == :invalid_option
    end
    @test expectation(x -> x[1], Distribution(:normal, 0, 1); count="100", threads="1").n == [100]
end

@testset "draws go to a file and back" begin
    mktempdir() do folder
        draws = Draws([3.0 4.0])
        save("$folder/draws", draws)
        @test read("$folder/draws") == to_bytes(draws)
        @test Array(load(Draws, "$folder/draws")) == Array(draws)
        @test status(() -> load(Draws, "$folder/absent")) == :io_failure
    end
end
