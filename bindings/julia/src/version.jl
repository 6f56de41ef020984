"The version of the libsampling that is loaded."
library_version() = VersionNumber(unsafe_string(sampling_version()))

# With RTLD_DEEPBIND the library gets the system's `exp` and `log`, and so a C program's bits, in place of those of
# Julia's openlibm. But where the process has an unwinder other than GCC's, as Debian's Julia 1.5 does, libstdc++ would
# use that one and the library GCC's, which aborts at the first error.
function binding_flag()
    gcc = Libdl.dlopen("libgcc_s.so.1"; throw_error=false)
    gcc === nothing && return zero(Libdl.RTLD_DEEPBIND)
    in_use = ccall(:dlsym, Ptr{Cvoid}, (Ptr{Cvoid}, Cstring), C_NULL, "_Unwind_Resume")
    return in_use in (C_NULL, Libdl.dlsym(gcc, "_Unwind_Resume")) ? Libdl.RTLD_DEEPBIND : zero(Libdl.RTLD_DEEPBIND)
end

function check_library()
    needed = VersionNumber(SAMPLING_VERSION_MAJOR, SAMPLING_VERSION_MINOR)
    try
        # Later calls find the library as it is loaded here.
        Libdl.dlopen(libsampling, Libdl.RTLD_LAZY | Libdl.RTLD_LOCAL | binding_flag())
    catch cause
        error("LibSampling needs $libsampling on the library path. ", sprint(showerror, cause))
    end
    # Compiling a direct call would load the library before the lines above have run.
    found = Base.invokelatest(library_version)
    if found.major != needed.major || found.minor < needed.minor
        error("LibSampling needs libsampling $needed or a later $(needed.major).x, but version $found is loaded.")
    end
end
