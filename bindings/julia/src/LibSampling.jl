"""
Sampling from distributions and from populations, by libsampling. Its C headers are the reference.

Methods, options and columns have the C API's names. Options are keyword arguments, indices count from 1, and a point
is a column.
"""
module LibSampling

using Base.Threads: Atomic, atomic_add!, atomic_cas!, atomic_sub!, atomic_xchg!
using Random: Random, AbstractRNG
import Libdl
import Statistics

export SamplingError, library_version, dimension, property, sample, summarize, estimate, weights, run!, add_stage!
export Summary, warnings, warning_details, has_warning, catalog
export RNG, draw
export select_simple, select_sorted, select_with_replacement, select_systematic
export select_weighted_with_replacement, select_weighted_successive, pps_probabilities, pps_sampford_joint
export Draws, statistics, with_values, autocorrelation, combine_chains, concatenate_draws, write_stan_csv
export Target, check_gradient
export Conditional, JointConditional, NormalConditional, InvertibleConditional, Block, Proposal
export Distribution, product_distribution, table_distribution, quantile_distribution, cdf_distribution
export custom_distribution, log_density, cdf, survival
export MCMC, sampler_settings, run_to!, take_draws!, restore!, load!
export expectation, probability, importance_sample, annealed_sample, with_log_weights, resample
export summarize_weights, normalize_weights, rejection_sample, rejection_search, rejection_adaptive, bootstrap
export Design, set_joint_probabilities!, make_replicates!, set_replicates!, replicate_weights, replicate_count
export Controls, add_margin!, add_total!, calibrate!, Frame
export Plan, allocate, compare_designs, sample_size, decompose_variance, assess_estimates
export Graph, Subnetwork, recruitment, ending, edges
export Reservoir, offer!, absorb!, items, seen, edge_ids, Moments
export Team, member, members, forbid_threads!, gather
export to_bytes, from_bytes, save, load

const libsampling = Sys.isapple() ? "libsampling.1.dylib" : "libsampling.so.1"

include("collector.jl")
include("generated/raw.jl")
include("version.jl")
include("generic.jl")
include("errors.jl")
include("handle.jl")
include("arrays.jl")
include("call.jl")
include("rng.jl")
include("callback.jl")
include("options.jl")
include("team.jl")
include("catalog.jl")
include("summary.jl")
include("warnings.jl")
include("draws.jl")
include("target.jl")
include("gibbs.jl")
include("distribution.jl")
include("distribution_callbacks.jl")
include("proposal.jl")
include("parallel.jl")
include("mcmc.jl")
include("expectation.jl")
include("importance.jl")
include("rejection.jl")
include("bootstrap.jl")
include("select.jl")
include("design.jl")
include("replicates.jl")
include("calibration.jl")
include("frame.jl")
include("plan.jl")
include("graph.jl")
include("subnetwork.jl")
include("reservoir.jl")
include("moments.jl")
include("storage.jl")
include("checkpoint.jl")

__init__() = check_library()

end
