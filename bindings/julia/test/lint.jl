# What the standard library can check of the package's style and soundness.
using LibSampling
using Random
using Statistics
using Test

const ROOT = dirname(@__DIR__)

sources = [joinpath(folder, name) for (folder, _, files) in walkdir(ROOT) for name in files
           if endswith(name, ".jl") && basename(folder) != "generated"]

is_ours(method) = method.module === LibSampling

@testset "lint" begin
    @test isempty(filter(pair -> any(is_ours, pair), detect_ambiguities(LibSampling, Base, Random, Statistics)))
    @test isempty(detect_unbound_args(LibSampling))
    @testset "$name is defined and documented" for name in names(LibSampling)
        @test isdefined(LibSampling, name)
        @test haskey(Docs.meta(LibSampling), Docs.Binding(LibSampling, name))
    end
    @testset "$(relpath(path, ROOT)) is tidy" for path in sources
        @test filter(line -> length(line) > 120 || occursin(r"\t|\s$", line), readlines(path)) == []
        @test endswith(read(path, String), "\n")
    end
end
