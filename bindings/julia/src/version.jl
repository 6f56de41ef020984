"The version of the libsampling that is loaded."
library_version() = VersionNumber(unsafe_string(sampling_version()))

function check_library()
    needed = VersionNumber(SAMPLING_VERSION_MAJOR, SAMPLING_VERSION_MINOR)
    try
        # Julia's default, RTLD_DEEPBIND, can give the library one unwinder and libstdc++ another, which aborts the
        # process at the first error. Later calls find the library as it is loaded here.
        Libdl.dlopen(libsampling, Libdl.RTLD_LAZY | Libdl.RTLD_LOCAL)
    catch cause
        error("LibSampling needs $libsampling on the library path. ", sprint(showerror, cause))
    end
    # Compiling a direct call would load the library before the lines above have run.
    found = Base.invokelatest(library_version)
    if found.major != needed.major || found.minor < needed.minor
        error("LibSampling needs libsampling $needed or a later $(needed.major).x, but version $found is loaded.")
    end
end
