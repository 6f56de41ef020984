y = [1.0, 2.0, 4.0, 9.0]

@testset "a simple random sample has the textbook variance" begin
    design = add_stage!(Design(fill(5, 4)); population=fill(20, 4))
    @test estimate(design, :mean, y).se ≈ [sqrt(0.8 * var(y) / 4)]
    @test estimate(design, :total, y; domains=[7, 7, 9, 9]).estimate == [15, 65]
    @test estimate(design, :ratio, y; x=2y).estimate ≈ [0.5]
    @test estimate(design, :mean, [1, missing, 4, 7]).estimate ≈ [4]
    joint = [i == j ? 0.2 : 0.2 * 3 / 19 for i in 1:4, j in 1:4]
    exact = set_joint_probabilities!(Design(fill(5, 4)), :sen_yates_grundy, joint)
    @test estimate(exact, :total, y).se ≈ [20 * sqrt(0.8 * var(y) / 4)]
    @test_throws DimensionMismatch estimate(design, :mean, y; domains=[1])
    @test status(() -> estimate(add_stage!(Design(y); strata=[1, 1, 1, 2]), :mean, y)) == :bad_design
end

@testset "replicates are columns" begin
    jackknife = make_replicates!(Design(ones(4)), :jackknife)
    @test replicate_count(jackknife) == 4
    @test estimate(jackknife, :mean, y).se ≈ [std(y) / 2]
    given = [2 0 2; 0 2 0; 2 0 0; 0 2 2]
    design = set_replicates!(Design(ones(4)), :brr, given)
    @test replicate_weights(design, 3) == (weights=given[:, 3], scale=1 / 3)
    @test_throws DimensionMismatch set_replicates!(Design(ones(4)), :brr, given')
end

@testset "calibration meets its controls, and spares a copy" begin
    design = Design(ones(4))
    margin = add_margin!(Controls(4), [5, 5, 8, 8], Dict(8 => 30, 5 => 10))
    @test weights(calibrate!(copy(design), :poststratify, margin)) ≈ [5, 5, 15, 15]
    @test weights(design) == ones(4)
    calibrate!(design, :linear, add_total!(add_total!(Controls(4), 10), y, 45))
    @test [sum(weights(design)), sum(weights(design) .* y)] ≈ [10, 45]
end

@testset "a frame's sample carries its design" begin
    selection = sample(RNG(1), add_stage!(Frame(6), :simple; strata=[1, 1, 2, 2, 2, 2], stratum_n=2))
    @test selection.indices[1:2] == [1, 2] && all(in(3:6), selection.indices[3:4])
    @test selection.probabilities == [1, 1, 0.5, 0.5]
    @test weights(selection.design) == [1, 1, 2, 2]
    @test_throws DimensionMismatch add_stage!(Frame(6), :simple; sizes=[1], n=1)
end

@testset "plans follow the formulas" begin
    @test allocate(:neyman, [100, 100], 40; sds=[1, 3]) == [10, 30]
    plan = Plan(y; strata=[1, 1, 2, 2])
    @test compare_designs(plan, 2)["simple", :variance] ≈ 0.5 * var(y) / 2
    @test decompose_variance(plan)["strata", :between] ≈ 4 * 2.5^2 / 3
    @test sample_size(Plan(; sizes=[10^9], sds=[1]), 0.1)["simple", :n] == 385
    @test assess_estimates(y, 3).bias ≈ [1]
end
