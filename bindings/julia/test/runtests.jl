# Run these by `scripts/binding julia test`, which provides the C program's output and a library of the wrong version.
using LibSampling
using Random
using Statistics
using Test

struct Oops <: Exception end

function thrown(f)
    try
        f()
    catch exception
        return exception
    end
    return nothing
end

status(f) = (exception = thrown(f); exception isa SamplingError ? exception.status : exception)

# Whether each estimate is within four of its standard errors of the truth.
near(estimates, errors, truth) = all(abs.(estimates .- truth) .<= 4 .* errors)
has_mean(summary, truth) = near(summary.mean, summary.mcse_mean, truth)
has_sd(summary, truth) = near(summary.sd, summary.mcse_sd, truth)
estimates(summary, truth) = near(summary.estimate, summary.se, truth)

function reference_gradient!(g, x)
    g .= (-x[1], -4 * x[2], -16 * x[3])
    return -(x[1]^2 + 4 * x[2]^2 + 16 * x[3]^2) / 2
end

const REFERENCE_TARGET = Target(3; gradient=reference_gradient!)

# One type for all test functions, so that the trampolines are compiled once.
struct Opaque
    f::Any
end
(opaque::Opaque)(arguments...) = opaque.f(arguments...)

opaque_target(f, dim=1; kwargs...) = Target(Opaque(f), dim; kwargs...)
normal_target(dim=1; kwargs...) = opaque_target(x -> -sum(abs2, x) / 2, dim; kwargs...)

const TOPICS = ("reference", "random", "mcmc", "montecarlo", "survey", "network", "stream", "introspection", "safety")

@testset "LibSampling" begin
    @testset "$topic" for topic in TOPICS
        include("$topic.jl")
    end
end
