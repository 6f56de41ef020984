reference = Dict(first(words) => parse.(UInt64, words[2:end]; base=16)
                 for words in split.(readlines(ENV["SAMPLING_REFERENCE"])))
bits(values) = collect(reinterpret(UInt64, vec(values)))

@testset "the generator gives the C program's bits, singly and in bulk" begin
    bulk, single = RNG(42, 7), RNG(42, 7)
    @test rand(bulk, UInt64, 3) == [rand(single, UInt64) for _ in 1:3] == reference["bits"]
    @test bits(randn(bulk, 3)) == bits([randn(single) for _ in 1:3]) == reference["normals"]
    @test select_simple(bulk, 1000, 3) == reference["indices"] .+ 1
end

@testset "chains on $threads threads give the C program's bits" for threads in (1, 2, 3, 0, 9)
    values = Array(sample(REFERENCE_TARGET, :nuts, 5; seed=42, threads))
    @test size(values) == (3, 5, 4)
    @test bits(values) == reference["draws"]
end

@testset "first_chain and keep count from 1" begin
    draws = sample(REFERENCE_TARGET, :nuts, 5; seed=42, first_chain=3, chains=2, keep=[3, 1], threads=2)
    @test bits(Array(draws)) == vec(reshape(reference["draws"], 3, 5, 4)[[3, 1], :, 3:4])
    @test names(draws) == ["x[3]", "x[1]"]
end

@testset "a survey gives the C program's bits" begin
    summary = estimate(add_stage!(Design([10, 10, 10, 25, 25]); strata=[1, 1, 1, 2, 2]), :mean, [3, 5, 4, 8, 2])
    @test bits(summary.estimate) == reference["estimate"]
    @test bits(summary.se) == reference["se"]
end

@testset "a library of another major version is refused" begin
    @test library_version().major == 1
    path = dirname(ENV["SAMPLING_WRONG_VERSION"]) * ":" * get(ENV, "LD_LIBRARY_PATH", "")
    script = "try using LibSampling catch exception showerror(stdout, exception) end"
    output = withenv(() -> read(`$(Base.julia_cmd()) --startup-file=no -e $script`, String), "LD_LIBRARY_PATH" => path)
    @test occursin("version 2.0.0 is loaded", output)
end
