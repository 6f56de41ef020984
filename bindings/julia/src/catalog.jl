free(pointer::Ptr{sampling_catalog}) = sampling_catalog_free(pointer)

function option_info(all::Handle{sampling_catalog}, entry::Integer, option::Integer)
    field(get) = get(all, entry, option)
    default = field(sampling_catalog_option_default)
    choices = copy_strings((_, choice) -> sampling_catalog_option_choice(all, entry, option, choice), all,
                           field(sampling_catalog_option_choices))
    return (name=Symbol(unsafe_string(field(sampling_catalog_option_name))),
            type=Symbol(unsafe_string(field(sampling_catalog_option_type))),
            description=unsafe_string(field(sampling_catalog_option_description)),
            default=default == C_NULL ? nothing : unsafe_string(default),
            low=field(sampling_catalog_option_low), high=field(sampling_catalog_option_high),
            open=field(sampling_catalog_option_is_open) != 0, choices=Symbol.(choices))
end

"""
    catalog([call]; method)

The methods of the loaded library and their options, for one function of the C API, such as `:sampling_mcmc_new`, or
for all. Each entry has `call`, `method` and `options`. Each option has `name`, `type`, `description`, `default` (as
text, or `nothing`), `low`, `high`, `open` and `choices`. Defaults and ranges are the C API's, which counts from 0.
"""
function catalog(name::Optional{Name}=nothing; method::Optional{Name}=nothing)
    return holding(create(sampling_catalog, sampling_catalog_new, name, method)) do all
        map(0:(Int(sampling_catalog_entries(all)) - 1)) do entry
            (call=Symbol(unsafe_string(sampling_catalog_function(all, entry))),
             method=Symbol(unsafe_string(sampling_catalog_method(all, entry))),
             options=[option_info(all, entry, option - 1) for option in 1:sampling_catalog_options(all, entry)])
        end
    end
end
