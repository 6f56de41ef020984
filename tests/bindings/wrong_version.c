/* Preloaded, or loaded in the library's place, this makes it seem to be of the next major version. */
const char* sampling_version(void) { return "2.0.0"; }
