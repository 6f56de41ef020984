/* The catalogue: the methods that the loaded library has, and the options of each. It is for a program that builds a
 * form, a command line or help text, or that checks a configuration file. docs/options.md has the same as a page.
 *
 * A catalogue is an immutable list of entries. Each is a function that takes options, with one of its methods. Strings
 * last until the free. A getter whose `entry`, `option` or `choice` is out of range returns 0, NULL or NaN. */
#ifndef SAMPLING_CATALOG_H
#define SAMPLING_CATALOG_H

#include "error.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_catalog sampling_catalog;

/* The entries for a function, such as "sampling_mcmc_new", and a method, such as "nuts". `function_name` may be NULL,
 * for every function. `method` may be NULL, for every method. A name that matches no entry is
 * SAMPLING_INVALID_ARGUMENT. */
SAMPLING_API sampling_status sampling_catalog_new(const char *function_name, const char *method, sampling_catalog **out,
                                                  sampling_error **err);

/* How many entries there are, and the function and the method of each. A function that chooses a statistic by name has
 * its statistics as methods. A function that chooses nothing by name has one entry, whose method is "". */
SAMPLING_API size_t sampling_catalog_entries(const sampling_catalog *catalog);
SAMPLING_API const char *sampling_catalog_function(const sampling_catalog *catalog, size_t entry);
SAMPLING_API const char *sampling_catalog_method(const sampling_catalog *catalog, size_t entry);

/* How many options an entry takes, counting those that all of its function's methods share. Each has a name, which is
 * its key, and a description in whole sentences. */
SAMPLING_API size_t sampling_catalog_options(const sampling_catalog *catalog, size_t entry);
SAMPLING_API const char *sampling_catalog_option_name(const sampling_catalog *catalog, size_t entry, size_t option);
SAMPLING_API const char *sampling_catalog_option_description(const sampling_catalog *catalog, size_t entry,
                                                             size_t option);

/* One of these. Later releases may add types.
 *   "integer", "real"    a number; a switch is an integer from 0 to 1
 *   "integers", "reals"  a list of numbers
 *   "choice"             one of a few words
 *   "proposal"           what the setters of proposal.h set
 *   "part"               no key itself, but the options of an inner method, under keys such as "block2.step_size" */
SAMPLING_API const char *sampling_catalog_option_type(const sampling_catalog *catalog, size_t entry, size_t option);

/* The default, as text that sampling_options_set_text takes. NULL if there is none, or if it depends on the other
 * arguments of the call. The description then says what happens without the option. */
SAMPLING_API const char *sampling_catalog_option_default(const sampling_catalog *catalog, size_t entry, size_t option);

/* The range of a number, or of each number in a list. An end with no limit is infinite, as both are for the other
 * types. The range is open (1) if the ends themselves are refused, and otherwise closed (0). A call may refuse more
 * than its range does, such as a sample that is larger than its population. */
SAMPLING_API double sampling_catalog_option_low(const sampling_catalog *catalog, size_t entry, size_t option);
SAMPLING_API double sampling_catalog_option_high(const sampling_catalog *catalog, size_t entry, size_t option);
SAMPLING_API int sampling_catalog_option_is_open(const sampling_catalog *catalog, size_t entry, size_t option);

/* How many words a "choice" can be, and each of them. The other types have none. */
SAMPLING_API size_t sampling_catalog_option_choices(const sampling_catalog *catalog, size_t entry, size_t option);
SAMPLING_API const char *sampling_catalog_option_choice(const sampling_catalog *catalog, size_t entry, size_t option,
                                                        size_t choice);

SAMPLING_API void sampling_catalog_free(sampling_catalog *catalog);

#ifdef __cplusplus
}
#endif

#endif
