"""
A failure in the library. `status` is the C API's in lower case, such as `:bad_design`. Indices in `message` are the
library's, and count from 0.
"""
struct SamplingError <: Exception
    status::Symbol
    message::String
end

Base.showerror(io::IO, error::SamplingError) = print(io, "SamplingError(:", error.status, "): ", error.message)

const STATUSES = Dict(
    SAMPLING_INVALID_ARGUMENT => :invalid_argument,
    SAMPLING_INVALID_OPTION => :invalid_option,
    SAMPLING_INVALID_STATE => :invalid_state,
    SAMPLING_OUT_OF_MEMORY => :out_of_memory,
    SAMPLING_LIMIT_EXCEEDED => :limit_exceeded,
    SAMPLING_ABORTED => :aborted,
    SAMPLING_BAD_START => :bad_start,
    SAMPLING_BAD_DENSITY => :bad_density,
    SAMPLING_BAD_DESIGN => :bad_design,
    SAMPLING_NUMERICAL_FAILURE => :numerical_failure,
    SAMPLING_IO_FAILURE => :io_failure,
    SAMPLING_BAD_FORMAT => :bad_format,
    SAMPLING_INTERNAL => :internal,
)

function take_error(error::Ptr{sampling_error})
    status = get(STATUSES, sampling_error_status(error), :unknown)
    message = error == C_NULL ? "The library gave no message." : unsafe_string(sampling_error_message(error))
    sampling_error_free(error)
    return SamplingError(status, message)
end

refuse_option(message::String) = throw(SamplingError(:invalid_option, message))
