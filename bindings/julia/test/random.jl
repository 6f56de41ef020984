@testset "the generator is an AbstractRNG" begin
    rng = RNG(1)
    twins = copy(rng), deepcopy(rng)
    uniforms = rand(rng, 5)
    @test all(twin -> [rand(twin) for _ in 1:5] == uniforms, twins)
    @test rand(Random.seed!(rng, 1), 5) == uniforms
    @test sort(unique(rand(rng, 1:6, 200))) == 1:6
    @test near(mean(rand(rng, Bool, 10_000)), 0.005, 0.5)
    @test near(mean(rand(rng, Float32, 10_000)), 0.003, 0.5)
    @test near(mean(randexp(rng, 10_000)), 0.01, 1)
    @test rand(rng, UInt128) > typemax(UInt64)
    order = shuffle(RNG(2), 1:20)
    @test isperm(order) && !issorted(order)
    @test shuffle(RNG(2), string.(1:20)) == string.(order)
end

@testset "indices count from 1" begin
    rng = RNG(3)
    @test select_sorted(rng, 4, 4) == select_systematic(rng, 4, 4) == 1:4
    @test sort(select_simple(MersenneTwister(1), 4, 4)) == 1:4
    @test select_with_replacement(rng, 1, 2) == [1, 1]
    @test select_weighted_with_replacement(rng, [0, 2, 0], 2) == [2, 2]
    @test sort(select_weighted_successive(rng, [1, 0, 1], 2)) == [1, 3]
    @test rand(rng, Distribution(:categorical, [0, 0, 1])) == draw(rng, :categorical, [0, 0, 1]) == 3
    @test pps_probabilities([1, 1, 10], 2) ≈ [0.5, 0.5, 1]
    @test pps_sampford_joint([0.5, 0.5, 1], [3, 1]) ≈ [1 0.5; 0.5 0.5]
    @test_throws ArgumentError pps_sampford_joint([0.5, 0.5], [0])
end

@testset "a family has its known functions" begin
    exponential = Distribution(:exponential, 2)
    @test (mean(exponential), var(exponential), std(exponential)) == (2, 4, 2)
    @test cdf(exponential, [1, 2]) ≈ 1 .- exp.([-0.5, -1])
    @test survival(exponential, 100) ≈ exp(-50)
    @test quantile(exponential, 0.5) ≈ 2 * log(2)
    @test log_density(exponential, 2) ≈ -log(2) - 1
    @test near(mean(rand(RNG(1), exponential, 10_000)), 0.02, 2)
    @test rand(exponential) isa Float64
    @test draw(RNG(1), :exponential, 2; count=3) == rand(RNG(1), exponential, 3)
    @test status(() -> Distribution(:normal, 0, -1)) == :invalid_argument
end

@testset "points are columns" begin
    pair = product_distribution(Distribution(:uniform, 0, 1), Distribution(:uniform, 10, 12))
    points = rand(RNG(1), pair, 3)
    @test size(points) == (2, 3) && all(points[1, :] .< 1) && all(points[2, :] .> 10)
    @test log_density(pair, [0.5 0.5 2; 11 9 11]) ≈ [-log(2), -Inf, -Inf]
    @test log_density(pair, [0.5, 11]) ≈ -log(2)
    @test_throws DimensionMismatch log_density(pair, zeros(3, 2))
    @test mean(product_distribution(pair; copies=2)) == [0.5, 11, 0.5, 11]
    @test names(sample(RNG(1), pair, 3)) == ["x[1]", "x[2]"]
    @test mean(Distribution(:multivariate_normal, [1, 2], [2 1; 1 2])) == [1, 2]
    @test sum(draw(RNG(1), :dirichlet, [1, 2, 3]; count=2); dims=1) ≈ [1 1]
end

@testset "distributions come from tables and functions" begin
    @test mean(table_distribution([1, 3]; values=[0, 4])) ≈ 3
    @test quantile(quantile_distribution(sqrt), 0.25) == 0.5
    @test quantile(cdf_distribution(abs2; low=0, high=1), 0.25) ≈ 0.5
    @test property(Distribution(normal_target()), :log_normalizer) ≈ log(2π) / 2
    custom = custom_distribution(rng -> (rand(rng), 7), 2; log_density=sum)
    @test rand(RNG(1), custom) == [rand(RNG(1)), 7]
    @test log_density(custom, [1, 2]) == 3
end
