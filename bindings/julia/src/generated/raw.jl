# Generated from the C headers by scripts/api/generate.py.
const SAMPLING_OK = Int32(0)
const SAMPLING_INVALID_ARGUMENT = Int32(1)
const SAMPLING_INVALID_OPTION = Int32(2)
const SAMPLING_INVALID_STATE = Int32(3)
const SAMPLING_OUT_OF_MEMORY = Int32(4)
const SAMPLING_LIMIT_EXCEEDED = Int32(5)
const SAMPLING_ABORTED = Int32(6)
const SAMPLING_BAD_START = Int32(7)
const SAMPLING_BAD_DENSITY = Int32(8)
const SAMPLING_BAD_DESIGN = Int32(9)
const SAMPLING_NUMERICAL_FAILURE = Int32(10)
const SAMPLING_IO_FAILURE = Int32(11)
const SAMPLING_BAD_FORMAT = Int32(12)
const SAMPLING_INTERNAL = Int32(13)
const SAMPLING_VERSION_MAJOR = Int32(1)
const SAMPLING_VERSION_MINOR = Int32(0)
const SAMPLING_VERSION_PATCH = Int32(0)

abstract type sampling_bytes end
abstract type sampling_controls end
abstract type sampling_catalog end
abstract type sampling_design end
abstract type sampling_distribution end
abstract type sampling_draws end
abstract type sampling_error end
abstract type sampling_frame end
abstract type sampling_selection end
abstract type sampling_graph end
abstract type sampling_neighbors end
abstract type sampling_mcmc end
abstract type sampling_moments end
abstract type sampling_options end
abstract type sampling_plan end
abstract type sampling_reservoir end
abstract type sampling_rng end
abstract type sampling_subnetwork end
abstract type sampling_summary end
abstract type sampling_target end
abstract type sampling_team end

sampling_bootstrap(n, strata, outputs, statistic, user, seed, options, out, replicates, err) =
    @status_call libsampling.sampling_bootstrap(n::Csize_t, strata::Ptr{Int64}, outputs::Csize_t, statistic::Ptr{Cvoid}, user::Ptr{Cvoid}, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, replicates::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_bootstrap_values(statistic, n, y, strata, seed, options, out, replicates, err) =
    @status_call libsampling.sampling_bootstrap_values(statistic::Cstring, n::Csize_t, y::Ptr{Float64}, strata::Ptr{Int64}, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, replicates::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_bytes_size(bytes) =
    @ccall libsampling.sampling_bytes_size(bytes::Ptr{sampling_bytes})::Csize_t
sampling_bytes_data(bytes) =
    @ccall libsampling.sampling_bytes_data(bytes::Ptr{sampling_bytes})::Ptr{UInt8}
sampling_bytes_save(bytes, path, err) =
    @status_call libsampling.sampling_bytes_save(bytes::Ptr{sampling_bytes}, path::Cstring, err::Ptr{Ptr{sampling_error}})::Int32
sampling_bytes_load(path, out, err) =
    @status_call libsampling.sampling_bytes_load(path::Cstring, out::Ptr{Ptr{sampling_bytes}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_bytes_free(bytes) =
    @ccall libsampling.sampling_bytes_free(bytes::Ptr{sampling_bytes})::Cvoid
sampling_controls_new(n, out, err) =
    @status_call libsampling.sampling_controls_new(n::Csize_t, out::Ptr{Ptr{sampling_controls}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_controls_add_margin(controls, n, labels, count, categories, totals, err) =
    @status_call libsampling.sampling_controls_add_margin(controls::Ptr{sampling_controls}, n::Csize_t, labels::Ptr{Int64}, count::Csize_t, categories::Ptr{Int64}, totals::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_controls_add_total(controls, n, x, total, err) =
    @status_call libsampling.sampling_controls_add_total(controls::Ptr{sampling_controls}, n::Csize_t, x::Ptr{Float64}, total::Float64, err::Ptr{Ptr{sampling_error}})::Int32
sampling_controls_free(controls) =
    @ccall libsampling.sampling_controls_free(controls::Ptr{sampling_controls})::Cvoid
sampling_design_calibrate(design, method, controls, options, err) =
    @status_call libsampling.sampling_design_calibrate(design::Ptr{sampling_design}, method::Cstring, controls::Ptr{sampling_controls}, options::Ptr{sampling_options}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_catalog_new(function_name, method, out, err) =
    @status_call libsampling.sampling_catalog_new(function_name::Cstring, method::Cstring, out::Ptr{Ptr{sampling_catalog}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_catalog_entries(catalog) =
    @ccall libsampling.sampling_catalog_entries(catalog::Ptr{sampling_catalog})::Csize_t
sampling_catalog_function(catalog, entry) =
    @ccall libsampling.sampling_catalog_function(catalog::Ptr{sampling_catalog}, entry::Csize_t)::Cstring
sampling_catalog_method(catalog, entry) =
    @ccall libsampling.sampling_catalog_method(catalog::Ptr{sampling_catalog}, entry::Csize_t)::Cstring
sampling_catalog_options(catalog, entry) =
    @ccall libsampling.sampling_catalog_options(catalog::Ptr{sampling_catalog}, entry::Csize_t)::Csize_t
sampling_catalog_option_name(catalog, entry, option) =
    @ccall libsampling.sampling_catalog_option_name(catalog::Ptr{sampling_catalog}, entry::Csize_t, option::Csize_t)::Cstring
sampling_catalog_option_description(catalog, entry, option) =
    @ccall libsampling.sampling_catalog_option_description(catalog::Ptr{sampling_catalog}, entry::Csize_t, option::Csize_t)::Cstring
sampling_catalog_option_type(catalog, entry, option) =
    @ccall libsampling.sampling_catalog_option_type(catalog::Ptr{sampling_catalog}, entry::Csize_t, option::Csize_t)::Cstring
sampling_catalog_option_default(catalog, entry, option) =
    @ccall libsampling.sampling_catalog_option_default(catalog::Ptr{sampling_catalog}, entry::Csize_t, option::Csize_t)::Cstring
sampling_catalog_option_low(catalog, entry, option) =
    @ccall libsampling.sampling_catalog_option_low(catalog::Ptr{sampling_catalog}, entry::Csize_t, option::Csize_t)::Float64
sampling_catalog_option_high(catalog, entry, option) =
    @ccall libsampling.sampling_catalog_option_high(catalog::Ptr{sampling_catalog}, entry::Csize_t, option::Csize_t)::Float64
sampling_catalog_option_is_open(catalog, entry, option) =
    @ccall libsampling.sampling_catalog_option_is_open(catalog::Ptr{sampling_catalog}, entry::Csize_t, option::Csize_t)::Cint
sampling_catalog_option_choices(catalog, entry, option) =
    @ccall libsampling.sampling_catalog_option_choices(catalog::Ptr{sampling_catalog}, entry::Csize_t, option::Csize_t)::Csize_t
sampling_catalog_option_choice(catalog, entry, option, choice) =
    @ccall libsampling.sampling_catalog_option_choice(catalog::Ptr{sampling_catalog}, entry::Csize_t, option::Csize_t, choice::Csize_t)::Cstring
sampling_catalog_free(catalog) =
    @ccall libsampling.sampling_catalog_free(catalog::Ptr{sampling_catalog})::Cvoid
sampling_design_new(n, weights, out, err) =
    @status_call libsampling.sampling_design_new(n::Csize_t, weights::Ptr{Float64}, out::Ptr{Ptr{sampling_design}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_design_copy(design, out, err) =
    @status_call libsampling.sampling_design_copy(design::Ptr{sampling_design}, out::Ptr{Ptr{sampling_design}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_design_add_stage(design, n, strata, clusters, population, err) =
    @status_call libsampling.sampling_design_add_stage(design::Ptr{sampling_design}, n::Csize_t, strata::Ptr{Int64}, clusters::Ptr{Int64}, population::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_design_set_joint_probabilities(design, form, n, joint, err) =
    @status_call libsampling.sampling_design_set_joint_probabilities(design::Ptr{sampling_design}, form::Cstring, n::Csize_t, joint::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_design_rows(design) =
    @ccall libsampling.sampling_design_rows(design::Ptr{sampling_design})::Csize_t
sampling_design_weights(design) =
    @ccall libsampling.sampling_design_weights(design::Ptr{sampling_design})::Ptr{Float64}
sampling_design_estimate(design, statistic, n, y, x, domains, options, out, err) =
    @status_call libsampling.sampling_design_estimate(design::Ptr{sampling_design}, statistic::Cstring, n::Csize_t, y::Ptr{Float64}, x::Ptr{Float64}, domains::Ptr{Int64}, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_design_free(design) =
    @ccall libsampling.sampling_design_free(design::Ptr{sampling_design})::Cvoid
sampling_distribution_new(family, n, parameters, out, err) =
    @status_call libsampling.sampling_distribution_new(family::Cstring, n::Csize_t, parameters::Ptr{Float64}, out::Ptr{Ptr{sampling_distribution}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_rng_draw(rng, family, n, parameters, size, out, err) =
    @status_call libsampling.sampling_rng_draw(rng::Ptr{sampling_rng}, family::Cstring, n::Csize_t, parameters::Ptr{Float64}, size::Csize_t, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_product(n, factors, copies, out, err) =
    @status_call libsampling.sampling_distribution_product(n::Csize_t, factors::Ptr{Ptr{sampling_distribution}}, copies::Csize_t, out::Ptr{Ptr{sampling_distribution}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_from_table(n, values, weights, out, err) =
    @status_call libsampling.sampling_distribution_from_table(n::Csize_t, values::Ptr{Float64}, weights::Ptr{Float64}, out::Ptr{Ptr{sampling_distribution}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_from_quantile(quantile, user, out, err) =
    @status_call libsampling.sampling_distribution_from_quantile(quantile::Ptr{Cvoid}, user::Ptr{Cvoid}, out::Ptr{Ptr{sampling_distribution}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_from_cdf(cdf, user, low, high, out, err) =
    @status_call libsampling.sampling_distribution_from_cdf(cdf::Ptr{Cvoid}, user::Ptr{Cvoid}, low::Float64, high::Float64, out::Ptr{Ptr{sampling_distribution}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_from_target(target, options, out, err) =
    @status_call libsampling.sampling_distribution_from_target(target::Ptr{sampling_target}, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_distribution}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_from_callbacks(dim, draw, log_density, user, out, err) =
    @status_call libsampling.sampling_distribution_from_callbacks(dim::Csize_t, draw::Ptr{Cvoid}, log_density::Ptr{Cvoid}, user::Ptr{Cvoid}, out::Ptr{Ptr{sampling_distribution}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_dim(distribution) =
    @ccall libsampling.sampling_distribution_dim(distribution::Ptr{sampling_distribution})::Csize_t
sampling_distribution_draw(distribution, rng, n, out, err) =
    @status_call libsampling.sampling_distribution_draw(distribution::Ptr{sampling_distribution}, rng::Ptr{sampling_rng}, n::Csize_t, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_sample(distribution, rng, count, out, err) =
    @status_call libsampling.sampling_distribution_sample(distribution::Ptr{sampling_distribution}, rng::Ptr{sampling_rng}, count::Csize_t, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_log_density(distribution, n, points, out, err) =
    @status_call libsampling.sampling_distribution_log_density(distribution::Ptr{sampling_distribution}, n::Csize_t, points::Ptr{Float64}, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_cdf(distribution, n, x, out, err) =
    @status_call libsampling.sampling_distribution_cdf(distribution::Ptr{sampling_distribution}, n::Csize_t, x::Ptr{Float64}, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_survival(distribution, n, x, out, err) =
    @status_call libsampling.sampling_distribution_survival(distribution::Ptr{sampling_distribution}, n::Csize_t, x::Ptr{Float64}, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_quantile(distribution, n, p, out, err) =
    @status_call libsampling.sampling_distribution_quantile(distribution::Ptr{sampling_distribution}, n::Csize_t, p::Ptr{Float64}, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_moments(distribution, n, means, variances, err) =
    @status_call libsampling.sampling_distribution_moments(distribution::Ptr{sampling_distribution}, n::Csize_t, means::Ptr{Float64}, variances::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_get(distribution, name, out, err) =
    @status_call libsampling.sampling_distribution_get(distribution::Ptr{sampling_distribution}, name::Cstring, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_distribution_free(distribution) =
    @ccall libsampling.sampling_distribution_free(distribution::Ptr{sampling_distribution})::Cvoid
sampling_draws_from_array(chains, count, dim, values, out, err) =
    @status_call libsampling.sampling_draws_from_array(chains::Csize_t, count::Csize_t, dim::Csize_t, values::Ptr{Float64}, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_from_named_array(chains, count, dim, values, names, out, err) =
    @status_call libsampling.sampling_draws_from_named_array(chains::Csize_t, count::Csize_t, dim::Csize_t, values::Ptr{Float64}, names::Ptr{Cstring}, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_with_values(draws, n, dim, values, names, out, err) =
    @status_call libsampling.sampling_draws_with_values(draws::Ptr{sampling_draws}, n::Csize_t, dim::Csize_t, values::Ptr{Float64}, names::Ptr{Cstring}, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_chains(draws) =
    @ccall libsampling.sampling_draws_chains(draws::Ptr{sampling_draws})::Csize_t
sampling_draws_count(draws) =
    @ccall libsampling.sampling_draws_count(draws::Ptr{sampling_draws})::Csize_t
sampling_draws_dim(draws) =
    @ccall libsampling.sampling_draws_dim(draws::Ptr{sampling_draws})::Csize_t
sampling_draws_values(draws) =
    @ccall libsampling.sampling_draws_values(draws::Ptr{sampling_draws})::Ptr{Float64}
sampling_draws_name(draws, coordinate) =
    @ccall libsampling.sampling_draws_name(draws::Ptr{sampling_draws}, coordinate::Csize_t)::Cstring
sampling_draws_statistics(draws) =
    @ccall libsampling.sampling_draws_statistics(draws::Ptr{sampling_draws})::Csize_t
sampling_draws_statistic_name(draws, index) =
    @ccall libsampling.sampling_draws_statistic_name(draws::Ptr{sampling_draws}, index::Csize_t)::Cstring
sampling_draws_statistic(draws, name) =
    @ccall libsampling.sampling_draws_statistic(draws::Ptr{sampling_draws}, name::Cstring)::Ptr{Float64}
sampling_draws_summarize(draws, options, out, err) =
    @status_call libsampling.sampling_draws_summarize(draws::Ptr{sampling_draws}, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_autocorrelation(draws, chain, coordinate, n, out, err) =
    @status_call libsampling.sampling_draws_autocorrelation(draws::Ptr{sampling_draws}, chain::Csize_t, coordinate::Csize_t, n::Csize_t, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_write_stan_csv(draws, prefix, err) =
    @status_call libsampling.sampling_draws_write_stan_csv(draws::Ptr{sampling_draws}, prefix::Cstring, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_combine(n, parts, out, err) =
    @status_call libsampling.sampling_draws_combine(n::Csize_t, parts::Ptr{Ptr{sampling_draws}}, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_concatenate(n, parts, out, err) =
    @status_call libsampling.sampling_draws_concatenate(n::Csize_t, parts::Ptr{Ptr{sampling_draws}}, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_serialize(draws, out, err) =
    @status_call libsampling.sampling_draws_serialize(draws::Ptr{sampling_draws}, out::Ptr{Ptr{sampling_bytes}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_deserialize(size, bytes, out, err) =
    @status_call libsampling.sampling_draws_deserialize(size::Csize_t, bytes::Ptr{UInt8}, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_save(draws, path, err) =
    @status_call libsampling.sampling_draws_save(draws::Ptr{sampling_draws}, path::Cstring, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_load(path, out, err) =
    @status_call libsampling.sampling_draws_load(path::Cstring, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_free(draws) =
    @ccall libsampling.sampling_draws_free(draws::Ptr{sampling_draws})::Cvoid
sampling_error_set(status, message, err) =
    @status_call libsampling.sampling_error_set(status::Int32, message::Cstring, err::Ptr{Ptr{sampling_error}})::Int32
sampling_error_status(error) =
    @ccall libsampling.sampling_error_status(error::Ptr{sampling_error})::Int32
sampling_error_message(error) =
    @ccall libsampling.sampling_error_message(error::Ptr{sampling_error})::Cstring
sampling_error_free(error) =
    @ccall libsampling.sampling_error_free(error::Ptr{sampling_error})::Cvoid
sampling_expectation(distribution, outputs, integrand, user, seed, options, out, err) =
    @status_call libsampling.sampling_expectation(distribution::Ptr{sampling_distribution}, outputs::Csize_t, integrand::Ptr{Cvoid}, user::Ptr{Cvoid}, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_probability(distribution, outputs, events, user, seed, options, out, err) =
    @status_call libsampling.sampling_probability(distribution::Ptr{sampling_distribution}, outputs::Csize_t, events::Ptr{Cvoid}, user::Ptr{Cvoid}, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_expectation(draws, outputs, integrand, user, options, out, err) =
    @status_call libsampling.sampling_draws_expectation(draws::Ptr{sampling_draws}, outputs::Csize_t, integrand::Ptr{Cvoid}, user::Ptr{Cvoid}, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_probability(draws, outputs, events, user, options, out, err) =
    @status_call libsampling.sampling_draws_probability(draws::Ptr{sampling_draws}, outputs::Csize_t, events::Ptr{Cvoid}, user::Ptr{Cvoid}, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_frame_new(population, out, err) =
    @status_call libsampling.sampling_frame_new(population::Int64, out::Ptr{Ptr{sampling_frame}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_frame_add_stage(frame, method, rows, strata, clusters, sizes, options, err) =
    @status_call libsampling.sampling_frame_add_stage(frame::Ptr{sampling_frame}, method::Cstring, rows::Csize_t, strata::Ptr{Int64}, clusters::Ptr{Int64}, sizes::Ptr{Float64}, options::Ptr{sampling_options}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_frame_select(frame, rng, out, err) =
    @status_call libsampling.sampling_frame_select(frame::Ptr{sampling_frame}, rng::Ptr{sampling_rng}, out::Ptr{Ptr{sampling_selection}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_frame_free(frame) =
    @ccall libsampling.sampling_frame_free(frame::Ptr{sampling_frame})::Cvoid
sampling_selection_rows(selection) =
    @ccall libsampling.sampling_selection_rows(selection::Ptr{sampling_selection})::Csize_t
sampling_selection_indices(selection) =
    @ccall libsampling.sampling_selection_indices(selection::Ptr{sampling_selection})::Ptr{Int64}
sampling_selection_probabilities(selection) =
    @ccall libsampling.sampling_selection_probabilities(selection::Ptr{sampling_selection})::Ptr{Float64}
sampling_selection_design(selection, out, err) =
    @status_call libsampling.sampling_selection_design(selection::Ptr{sampling_selection}, out::Ptr{Ptr{sampling_design}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_selection_free(selection) =
    @ccall libsampling.sampling_selection_free(selection::Ptr{sampling_selection})::Cvoid
sampling_target_add_conditional(target, n, coordinates, draw, user, err) =
    @status_call libsampling.sampling_target_add_conditional(target::Ptr{sampling_target}, n::Csize_t, coordinates::Ptr{Int64}, draw::Ptr{Cvoid}, user::Ptr{Cvoid}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_target_add_joint_conditional(target, n, coordinates, draw, user, err) =
    @status_call libsampling.sampling_target_add_joint_conditional(target::Ptr{sampling_target}, n::Csize_t, coordinates::Ptr{Int64}, draw::Ptr{Cvoid}, user::Ptr{Cvoid}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_target_add_normal_conditional(target, n, coordinates, moments, user, err) =
    @status_call libsampling.sampling_target_add_normal_conditional(target::Ptr{sampling_target}, n::Csize_t, coordinates::Ptr{Int64}, moments::Ptr{Cvoid}, user::Ptr{Cvoid}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_target_add_invertible_conditional(target, n, coordinates, cdf, quantile, user, err) =
    @status_call libsampling.sampling_target_add_invertible_conditional(target::Ptr{sampling_target}, n::Csize_t, coordinates::Ptr{Int64}, cdf::Ptr{Cvoid}, quantile::Ptr{Cvoid}, user::Ptr{Cvoid}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_target_add_block(target, n, coordinates, method, options, err) =
    @status_call libsampling.sampling_target_add_block(target::Ptr{sampling_target}, n::Csize_t, coordinates::Ptr{Int64}, method::Cstring, options::Ptr{sampling_options}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_graph_new(edges, from, to, n, nodes, options, out, err) =
    @status_call libsampling.sampling_graph_new(edges::Csize_t, from::Ptr{Int64}, to::Ptr{Int64}, n::Csize_t, nodes::Ptr{Int64}, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_graph}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_neighbors_add(neighbors, n, ids) =
    @ccall libsampling.sampling_neighbors_add(neighbors::Ptr{sampling_neighbors}, n::Csize_t, ids::Ptr{Int64})::Cvoid
sampling_graph_from_callback(neighbors, user, n, nodes, options, out, err) =
    @status_call libsampling.sampling_graph_from_callback(neighbors::Ptr{Cvoid}, user::Ptr{Cvoid}, n::Csize_t, nodes::Ptr{Int64}, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_graph}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_graph_get(graph, name, out, err) =
    @status_call libsampling.sampling_graph_get(graph::Ptr{sampling_graph}, name::Cstring, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_graph_free(graph) =
    @ccall libsampling.sampling_graph_free(graph::Ptr{sampling_graph})::Cvoid
sampling_importance_sample(target, proposal, count, seed, options, out, err) =
    @status_call libsampling.sampling_importance_sample(target::Ptr{sampling_target}, proposal::Ptr{sampling_distribution}, count::Csize_t, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_annealed_sample(target, initial, count, seed, options, out, err) =
    @status_call libsampling.sampling_annealed_sample(target::Ptr{sampling_target}, initial::Ptr{sampling_distribution}, count::Csize_t, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_with_log_weights(draws, n, log_weights, out, err) =
    @status_call libsampling.sampling_draws_with_log_weights(draws::Ptr{sampling_draws}, n::Csize_t, log_weights::Ptr{Float64}, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_draws_resample(draws, rng, count, options, out, err) =
    @status_call libsampling.sampling_draws_resample(draws::Ptr{sampling_draws}, rng::Ptr{sampling_rng}, count::Csize_t, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_weights_summarize(n, log_weights, options, out, err) =
    @status_call libsampling.sampling_weights_summarize(n::Csize_t, log_weights::Ptr{Float64}, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_weights_normalize(n, log_weights, options, out, err) =
    @status_call libsampling.sampling_weights_normalize(n::Csize_t, log_weights::Ptr{Float64}, options::Ptr{sampling_options}, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_weights_resample(rng, n, log_weights, count, out, err) =
    @status_call libsampling.sampling_weights_resample(rng::Ptr{sampling_rng}, n::Csize_t, log_weights::Ptr{Float64}, count::Csize_t, out::Ptr{Int64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_mcmc_new(target, method, seed, options, out, err) =
    @status_call libsampling.sampling_mcmc_new(target::Ptr{sampling_target}, method::Cstring, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_mcmc}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_mcmc_run(mcmc, count, err) =
    @status_call libsampling.sampling_mcmc_run(mcmc::Ptr{sampling_mcmc}, count::Csize_t, err::Ptr{Ptr{sampling_error}})::Int32
sampling_mcmc_run_to(mcmc, iteration, err) =
    @status_call libsampling.sampling_mcmc_run_to(mcmc::Ptr{sampling_mcmc}, iteration::UInt64, err::Ptr{Ptr{sampling_error}})::Int32
sampling_mcmc_take(mcmc, out, err) =
    @status_call libsampling.sampling_mcmc_take(mcmc::Ptr{sampling_mcmc}, out::Ptr{Ptr{sampling_draws}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_mcmc_get(mcmc, chain, name, capacity, out, size, err) =
    @status_call libsampling.sampling_mcmc_get(mcmc::Ptr{sampling_mcmc}, chain::Csize_t, name::Cstring, capacity::Csize_t, out::Ptr{Float64}, size::Ptr{Csize_t}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_mcmc_settings(mcmc, out, err) =
    @status_call libsampling.sampling_mcmc_settings(mcmc::Ptr{sampling_mcmc}, out::Ptr{Ptr{sampling_options}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_mcmc_save(mcmc, path, err) =
    @status_call libsampling.sampling_mcmc_save(mcmc::Ptr{sampling_mcmc}, path::Cstring, err::Ptr{Ptr{sampling_error}})::Int32
sampling_mcmc_serialize(mcmc, out, err) =
    @status_call libsampling.sampling_mcmc_serialize(mcmc::Ptr{sampling_mcmc}, out::Ptr{Ptr{sampling_bytes}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_mcmc_load(mcmc, path, options, err) =
    @status_call libsampling.sampling_mcmc_load(mcmc::Ptr{sampling_mcmc}, path::Cstring, options::Ptr{sampling_options}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_mcmc_restore(mcmc, size, bytes, options, err) =
    @status_call libsampling.sampling_mcmc_restore(mcmc::Ptr{sampling_mcmc}, size::Csize_t, bytes::Ptr{UInt8}, options::Ptr{sampling_options}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_mcmc_free(mcmc) =
    @ccall libsampling.sampling_mcmc_free(mcmc::Ptr{sampling_mcmc})::Cvoid
sampling_moments_new(dim, options, out, err) =
    @status_call libsampling.sampling_moments_new(dim::Csize_t, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_moments}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_moments_add(moments, n, dim, points, err) =
    @status_call libsampling.sampling_moments_add(moments::Ptr{sampling_moments}, n::Csize_t, dim::Csize_t, points::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_moments_merge(moments, other, err) =
    @status_call libsampling.sampling_moments_merge(moments::Ptr{sampling_moments}, other::Ptr{sampling_moments}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_moments_gather(moments, team, out, err) =
    @status_call libsampling.sampling_moments_gather(moments::Ptr{sampling_moments}, team::Ptr{sampling_team}, out::Ptr{Ptr{sampling_moments}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_moments_dim(moments) =
    @ccall libsampling.sampling_moments_dim(moments::Ptr{sampling_moments})::Csize_t
sampling_moments_summarize(moments, out, err) =
    @status_call libsampling.sampling_moments_summarize(moments::Ptr{sampling_moments}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_moments_covariance(moments, dim, out, err) =
    @status_call libsampling.sampling_moments_covariance(moments::Ptr{sampling_moments}, dim::Csize_t, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_moments_serialize(moments, out, err) =
    @status_call libsampling.sampling_moments_serialize(moments::Ptr{sampling_moments}, out::Ptr{Ptr{sampling_bytes}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_moments_deserialize(size, bytes, out, err) =
    @status_call libsampling.sampling_moments_deserialize(size::Csize_t, bytes::Ptr{UInt8}, out::Ptr{Ptr{sampling_moments}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_moments_free(moments) =
    @ccall libsampling.sampling_moments_free(moments::Ptr{sampling_moments})::Cvoid
sampling_options_new(out, err) =
    @status_call libsampling.sampling_options_new(out::Ptr{Ptr{sampling_options}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_options_set_int(options, key, value) =
    @ccall libsampling.sampling_options_set_int(options::Ptr{sampling_options}, key::Cstring, value::Int64)::Cvoid
sampling_options_set_real(options, key, value) =
    @ccall libsampling.sampling_options_set_real(options::Ptr{sampling_options}, key::Cstring, value::Float64)::Cvoid
sampling_options_set_text(options, key, value) =
    @ccall libsampling.sampling_options_set_text(options::Ptr{sampling_options}, key::Cstring, value::Cstring)::Cvoid
sampling_options_set_ints(options, key, n, values) =
    @ccall libsampling.sampling_options_set_ints(options::Ptr{sampling_options}, key::Cstring, n::Csize_t, values::Ptr{Int64})::Cvoid
sampling_options_set_reals(options, key, n, values) =
    @ccall libsampling.sampling_options_set_reals(options::Ptr{sampling_options}, key::Cstring, n::Csize_t, values::Ptr{Float64})::Cvoid
sampling_options_set_progress(options, fn, user) =
    @ccall libsampling.sampling_options_set_progress(options::Ptr{sampling_options}, fn::Ptr{Cvoid}, user::Ptr{Cvoid})::Cvoid
sampling_options_keys(options) =
    @ccall libsampling.sampling_options_keys(options::Ptr{sampling_options})::Csize_t
sampling_options_key(options, index) =
    @ccall libsampling.sampling_options_key(options::Ptr{sampling_options}, index::Csize_t)::Cstring
sampling_options_type(options, key) =
    @ccall libsampling.sampling_options_type(options::Ptr{sampling_options}, key::Cstring)::Cstring
sampling_options_get_text(options, key, capacity, out, size, err) =
    @status_call libsampling.sampling_options_get_text(options::Ptr{sampling_options}, key::Cstring, capacity::Csize_t, out::Cstring, size::Ptr{Csize_t}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_options_get_reals(options, key, capacity, out, size, err) =
    @status_call libsampling.sampling_options_get_reals(options::Ptr{sampling_options}, key::Cstring, capacity::Csize_t, out::Ptr{Float64}, size::Ptr{Csize_t}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_options_free(options) =
    @ccall libsampling.sampling_options_free(options::Ptr{sampling_options})::Cvoid
sampling_allocate(method, stratum_count, sizes, sds, n, options, out, err) =
    @status_call libsampling.sampling_allocate(method::Cstring, stratum_count::Csize_t, sizes::Ptr{Int64}, sds::Ptr{Float64}, n::Csize_t, options::Ptr{sampling_options}, out::Ptr{Int64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_plan_from_population(n, y, strata, clusters, out, err) =
    @status_call libsampling.sampling_plan_from_population(n::Csize_t, y::Ptr{Float64}, strata::Ptr{Int64}, clusters::Ptr{Int64}, out::Ptr{Ptr{sampling_plan}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_plan_from_strata(stratum_count, sizes, means, sds, out, err) =
    @status_call libsampling.sampling_plan_from_strata(stratum_count::Csize_t, sizes::Ptr{Int64}, means::Ptr{Float64}, sds::Ptr{Float64}, out::Ptr{Ptr{sampling_plan}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_plan_compare(plan, n, options, out, err) =
    @status_call libsampling.sampling_plan_compare(plan::Ptr{sampling_plan}, n::Csize_t, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_plan_sample_size(plan, margin, options, out, err) =
    @status_call libsampling.sampling_plan_sample_size(plan::Ptr{sampling_plan}, margin::Float64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_plan_decompose(plan, out, err) =
    @status_call libsampling.sampling_plan_decompose(plan::Ptr{sampling_plan}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_plan_free(plan) =
    @ccall libsampling.sampling_plan_free(plan::Ptr{sampling_plan})::Cvoid
sampling_assess_estimates(n, estimates, truth, out, err) =
    @status_call libsampling.sampling_assess_estimates(n::Csize_t, estimates::Ptr{Float64}, truth::Float64, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_options_set_proposal(options, propose, log_density, user) =
    @ccall libsampling.sampling_options_set_proposal(options::Ptr{sampling_options}, propose::Ptr{Cvoid}, log_density::Ptr{Cvoid}, user::Ptr{Cvoid})::Cvoid
sampling_options_set_independent_proposal(options, distribution) =
    @ccall libsampling.sampling_options_set_independent_proposal(options::Ptr{sampling_options}, distribution::Ptr{sampling_distribution})::Cvoid
sampling_rejection_sample(target, proposal, log_c, count, seed, options, out, report, err) =
    @status_call libsampling.sampling_rejection_sample(target::Ptr{sampling_target}, proposal::Ptr{sampling_distribution}, log_c::Float64, count::Csize_t, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_draws}}, report::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_rejection_search(target, proposal, count, seed, options, out, report, err) =
    @status_call libsampling.sampling_rejection_search(target::Ptr{sampling_target}, proposal::Ptr{sampling_distribution}, count::Csize_t, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_draws}}, report::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_rejection_adaptive(target, count, seed, options, out, report, err) =
    @status_call libsampling.sampling_rejection_adaptive(target::Ptr{sampling_target}, count::Csize_t, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_draws}}, report::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_design_make_replicates(design, method, seed, options, err) =
    @status_call libsampling.sampling_design_make_replicates(design::Ptr{sampling_design}, method::Cstring, seed::UInt64, options::Ptr{sampling_options}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_design_set_replicates(design, method, replicates, n, weights, options, err) =
    @status_call libsampling.sampling_design_set_replicates(design::Ptr{sampling_design}, method::Cstring, replicates::Csize_t, n::Csize_t, weights::Ptr{Float64}, options::Ptr{sampling_options}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_design_replicate_count(design) =
    @ccall libsampling.sampling_design_replicate_count(design::Ptr{sampling_design})::Csize_t
sampling_design_replicate_weights(design, replicate, n, weights, scale, err) =
    @status_call libsampling.sampling_design_replicate_weights(design::Ptr{sampling_design}, replicate::Csize_t, n::Csize_t, weights::Ptr{Float64}, scale::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_reservoir_new(method, n, seed, options, out, err) =
    @status_call libsampling.sampling_reservoir_new(method::Cstring, n::Csize_t, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_reservoir}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_reservoir_add(reservoir, n, ids, weights, strata, values, slots, err) =
    @status_call libsampling.sampling_reservoir_add(reservoir::Ptr{sampling_reservoir}, n::Csize_t, ids::Ptr{Int64}, weights::Ptr{Float64}, strata::Ptr{Int64}, values::Ptr{Float64}, slots::Ptr{Int64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_reservoir_merge(reservoir, other, n, slots, err) =
    @status_call libsampling.sampling_reservoir_merge(reservoir::Ptr{sampling_reservoir}, other::Ptr{sampling_reservoir}, n::Csize_t, slots::Ptr{Int64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_reservoir_gather(reservoir, team, out, err) =
    @status_call libsampling.sampling_reservoir_gather(reservoir::Ptr{sampling_reservoir}, team::Ptr{sampling_team}, out::Ptr{Ptr{sampling_reservoir}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_reservoir_rows(reservoir) =
    @ccall libsampling.sampling_reservoir_rows(reservoir::Ptr{sampling_reservoir})::Csize_t
sampling_reservoir_seen(reservoir) =
    @ccall libsampling.sampling_reservoir_seen(reservoir::Ptr{sampling_reservoir})::UInt64
sampling_reservoir_dim(reservoir) =
    @ccall libsampling.sampling_reservoir_dim(reservoir::Ptr{sampling_reservoir})::Csize_t
sampling_reservoir_read(reservoir, n, ids, slots, strata, values, err) =
    @status_call libsampling.sampling_reservoir_read(reservoir::Ptr{sampling_reservoir}, n::Csize_t, ids::Ptr{Int64}, slots::Ptr{Int64}, strata::Ptr{Int64}, values::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_reservoir_design(reservoir, out, err) =
    @status_call libsampling.sampling_reservoir_design(reservoir::Ptr{sampling_reservoir}, out::Ptr{Ptr{sampling_design}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_reservoir_serialize(reservoir, out, err) =
    @status_call libsampling.sampling_reservoir_serialize(reservoir::Ptr{sampling_reservoir}, out::Ptr{Ptr{sampling_bytes}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_reservoir_deserialize(size, bytes, out, err) =
    @status_call libsampling.sampling_reservoir_deserialize(size::Csize_t, bytes::Ptr{UInt8}, out::Ptr{Ptr{sampling_reservoir}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_reservoir_free(reservoir) =
    @ccall libsampling.sampling_reservoir_free(reservoir::Ptr{sampling_reservoir})::Cvoid
sampling_edge_ids(n, from, to, directed, out, err) =
    @status_call libsampling.sampling_edge_ids(n::Csize_t, from::Ptr{Int64}, to::Ptr{Int64}, directed::Int32, out::Ptr{Int64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_rng_new(seed, stream, out, err) =
    @status_call libsampling.sampling_rng_new(seed::UInt64, stream::UInt64, out::Ptr{Ptr{sampling_rng}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_rng_copy(rng, out, err) =
    @status_call libsampling.sampling_rng_copy(rng::Ptr{sampling_rng}, out::Ptr{Ptr{sampling_rng}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_rng_bits(rng) =
    @ccall libsampling.sampling_rng_bits(rng::Ptr{sampling_rng})::UInt64
sampling_rng_uniform(rng) =
    @ccall libsampling.sampling_rng_uniform(rng::Ptr{sampling_rng})::Float64
sampling_rng_normal(rng) =
    @ccall libsampling.sampling_rng_normal(rng::Ptr{sampling_rng})::Float64
sampling_rng_fill_bits(rng, n, out, err) =
    @status_call libsampling.sampling_rng_fill_bits(rng::Ptr{sampling_rng}, n::Csize_t, out::Ptr{UInt64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_rng_fill_uniform(rng, n, out, err) =
    @status_call libsampling.sampling_rng_fill_uniform(rng::Ptr{sampling_rng}, n::Csize_t, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_rng_fill_normal(rng, n, out, err) =
    @status_call libsampling.sampling_rng_fill_normal(rng::Ptr{sampling_rng}, n::Csize_t, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_rng_free(rng) =
    @ccall libsampling.sampling_rng_free(rng::Ptr{sampling_rng})::Cvoid
sampling_select_simple(rng, population, n, out, err) =
    @status_call libsampling.sampling_select_simple(rng::Ptr{sampling_rng}, population::Int64, n::Csize_t, out::Ptr{Int64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_select_sorted(rng, population, n, out, err) =
    @status_call libsampling.sampling_select_sorted(rng::Ptr{sampling_rng}, population::Int64, n::Csize_t, out::Ptr{Int64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_select_with_replacement(rng, population, n, out, err) =
    @status_call libsampling.sampling_select_with_replacement(rng::Ptr{sampling_rng}, population::Int64, n::Csize_t, out::Ptr{Int64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_select_systematic(rng, population, n, out, err) =
    @status_call libsampling.sampling_select_systematic(rng::Ptr{sampling_rng}, population::Int64, n::Csize_t, out::Ptr{Int64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_shuffle(rng, n, size, items, err) =
    @status_call libsampling.sampling_shuffle(rng::Ptr{sampling_rng}, n::Csize_t, size::Csize_t, items::Ptr{Cvoid}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_select_weighted_with_replacement(rng, population, weights, n, out, err) =
    @status_call libsampling.sampling_select_weighted_with_replacement(rng::Ptr{sampling_rng}, population::Csize_t, weights::Ptr{Float64}, n::Csize_t, out::Ptr{Int64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_select_weighted_successive(rng, population, weights, n, out, err) =
    @status_call libsampling.sampling_select_weighted_successive(rng::Ptr{sampling_rng}, population::Csize_t, weights::Ptr{Float64}, n::Csize_t, out::Ptr{Int64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_pps_probabilities(population, sizes, n, out, err) =
    @status_call libsampling.sampling_pps_probabilities(population::Csize_t, sizes::Ptr{Float64}, n::Csize_t, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_pps_sampford_joint(population, probabilities, count, units, out, err) =
    @status_call libsampling.sampling_pps_sampford_joint(population::Csize_t, probabilities::Ptr{Float64}, count::Csize_t, units::Ptr{Int64}, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_subnetwork_new(graph, method, seed, options, out, err) =
    @status_call libsampling.sampling_subnetwork_new(graph::Ptr{sampling_graph}, method::Cstring, seed::UInt64, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_subnetwork}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_subnetwork_set_referral(sample, referral, user, err) =
    @status_call libsampling.sampling_subnetwork_set_referral(sample::Ptr{sampling_subnetwork}, referral::Ptr{Cvoid}, user::Ptr{Cvoid}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_subnetwork_run(sample, err) =
    @status_call libsampling.sampling_subnetwork_run(sample::Ptr{sampling_subnetwork}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_subnetwork_from_recruitment(n, recruiters, degrees, out, err) =
    @status_call libsampling.sampling_subnetwork_from_recruitment(n::Csize_t, recruiters::Ptr{Int64}, degrees::Ptr{Int64}, out::Ptr{Ptr{sampling_subnetwork}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_subnetwork_ending(sample) =
    @ccall libsampling.sampling_subnetwork_ending(sample::Ptr{sampling_subnetwork})::Cstring
sampling_subnetwork_rows(sample) =
    @ccall libsampling.sampling_subnetwork_rows(sample::Ptr{sampling_subnetwork})::Csize_t
sampling_subnetwork_nodes(sample) =
    @ccall libsampling.sampling_subnetwork_nodes(sample::Ptr{sampling_subnetwork})::Ptr{Int64}
sampling_subnetwork_waves(sample) =
    @ccall libsampling.sampling_subnetwork_waves(sample::Ptr{sampling_subnetwork})::Ptr{Int64}
sampling_subnetwork_degrees(sample) =
    @ccall libsampling.sampling_subnetwork_degrees(sample::Ptr{sampling_subnetwork})::Ptr{Int64}
sampling_subnetwork_recruiters(sample) =
    @ccall libsampling.sampling_subnetwork_recruiters(sample::Ptr{sampling_subnetwork})::Ptr{Int64}
sampling_subnetwork_edge_count(sample) =
    @ccall libsampling.sampling_subnetwork_edge_count(sample::Ptr{sampling_subnetwork})::Csize_t
sampling_subnetwork_edges(sample) =
    @ccall libsampling.sampling_subnetwork_edges(sample::Ptr{sampling_subnetwork})::Ptr{Int64}
sampling_subnetwork_weights(sample, n, out, err) =
    @status_call libsampling.sampling_subnetwork_weights(sample::Ptr{sampling_subnetwork}, n::Csize_t, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_subnetwork_estimate(sample, statistic, n, y, options, out, err) =
    @status_call libsampling.sampling_subnetwork_estimate(sample::Ptr{sampling_subnetwork}, statistic::Cstring, n::Csize_t, y::Ptr{Float64}, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_subnetwork_free(sample) =
    @ccall libsampling.sampling_subnetwork_free(sample::Ptr{sampling_subnetwork})::Cvoid
sampling_summary_rows(summary) =
    @ccall libsampling.sampling_summary_rows(summary::Ptr{sampling_summary})::Csize_t
sampling_summary_columns(summary) =
    @ccall libsampling.sampling_summary_columns(summary::Ptr{sampling_summary})::Csize_t
sampling_summary_row_name(summary, row) =
    @ccall libsampling.sampling_summary_row_name(summary::Ptr{sampling_summary}, row::Csize_t)::Cstring
sampling_summary_column_name(summary, column) =
    @ccall libsampling.sampling_summary_column_name(summary::Ptr{sampling_summary}, column::Csize_t)::Cstring
sampling_summary_get(summary, row, column, out, err) =
    @status_call libsampling.sampling_summary_get(summary::Ptr{sampling_summary}, row::Csize_t, column::Cstring, out::Ptr{Float64}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_summary_column(summary, column) =
    @ccall libsampling.sampling_summary_column(summary::Ptr{sampling_summary}, column::Cstring)::Ptr{Float64}
sampling_summary_warnings(summary) =
    @ccall libsampling.sampling_summary_warnings(summary::Ptr{sampling_summary})::Csize_t
sampling_summary_warning(summary, index) =
    @ccall libsampling.sampling_summary_warning(summary::Ptr{sampling_summary}, index::Csize_t)::Cstring
sampling_summary_warning_code(summary, index) =
    @ccall libsampling.sampling_summary_warning_code(summary::Ptr{sampling_summary}, index::Csize_t)::Cstring
sampling_summary_warning_subjects(summary, index) =
    @ccall libsampling.sampling_summary_warning_subjects(summary::Ptr{sampling_summary}, index::Csize_t)::Csize_t
sampling_summary_warning_subject_kind(summary, index, subject) =
    @ccall libsampling.sampling_summary_warning_subject_kind(summary::Ptr{sampling_summary}, index::Csize_t, subject::Csize_t)::Cstring
sampling_summary_warning_subject_index(summary, index, subject) =
    @ccall libsampling.sampling_summary_warning_subject_index(summary::Ptr{sampling_summary}, index::Csize_t, subject::Csize_t)::Int64
sampling_summary_warning_subject_name(summary, index, subject) =
    @ccall libsampling.sampling_summary_warning_subject_name(summary::Ptr{sampling_summary}, index::Csize_t, subject::Csize_t)::Cstring
sampling_summary_text(summary) =
    @ccall libsampling.sampling_summary_text(summary::Ptr{sampling_summary})::Cstring
sampling_summary_free(summary) =
    @ccall libsampling.sampling_summary_free(summary::Ptr{sampling_summary})::Cvoid
sampling_target_new(dim, user, out, err) =
    @status_call libsampling.sampling_target_new(dim::Csize_t, user::Ptr{Cvoid}, out::Ptr{Ptr{sampling_target}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_target_set_density(target, fn) =
    @ccall libsampling.sampling_target_set_density(target::Ptr{sampling_target}, fn::Ptr{Cvoid})::Cvoid
sampling_target_set_log_density(target, fn) =
    @ccall libsampling.sampling_target_set_log_density(target::Ptr{sampling_target}, fn::Ptr{Cvoid})::Cvoid
sampling_target_set_log_density_batch(target, fn) =
    @ccall libsampling.sampling_target_set_log_density_batch(target::Ptr{sampling_target}, fn::Ptr{Cvoid})::Cvoid
sampling_target_set_gradient(target, fn) =
    @ccall libsampling.sampling_target_set_gradient(target::Ptr{sampling_target}, fn::Ptr{Cvoid})::Cvoid
sampling_target_set_bounds(target, coordinate, low, high, err) =
    @status_call libsampling.sampling_target_set_bounds(target::Ptr{sampling_target}, coordinate::Csize_t, low::Float64, high::Float64, err::Ptr{Ptr{sampling_error}})::Int32
sampling_target_set_name(target, coordinate, name, err) =
    @status_call libsampling.sampling_target_set_name(target::Ptr{sampling_target}, coordinate::Csize_t, name::Cstring, err::Ptr{Ptr{sampling_error}})::Int32
sampling_target_check_gradient(target, n, x, options, out, err) =
    @status_call libsampling.sampling_target_check_gradient(target::Ptr{sampling_target}, n::Csize_t, x::Ptr{Float64}, options::Ptr{sampling_options}, out::Ptr{Ptr{sampling_summary}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_target_free(target) =
    @ccall libsampling.sampling_target_free(target::Ptr{sampling_target})::Cvoid
sampling_team_new(member, members, exchange, release, user, out, err) =
    @status_call libsampling.sampling_team_new(member::Csize_t, members::Csize_t, exchange::Ptr{Cvoid}, release::Ptr{Cvoid}, user::Ptr{Cvoid}, out::Ptr{Ptr{sampling_team}}, err::Ptr{Ptr{sampling_error}})::Int32
sampling_team_member(team) =
    @ccall libsampling.sampling_team_member(team::Ptr{sampling_team})::Csize_t
sampling_team_members(team) =
    @ccall libsampling.sampling_team_members(team::Ptr{sampling_team})::Csize_t
sampling_team_forbid_threads(team, reason, err) =
    @status_call libsampling.sampling_team_forbid_threads(team::Ptr{sampling_team}, reason::Cstring, err::Ptr{Ptr{sampling_error}})::Int32
sampling_options_set_team(options, team) =
    @ccall libsampling.sampling_options_set_team(options::Ptr{sampling_options}, team::Ptr{sampling_team})::Cvoid
sampling_team_free(team) =
    @ccall libsampling.sampling_team_free(team::Ptr{sampling_team})::Cvoid
sampling_version() =
    @ccall libsampling.sampling_version()::Cstring
