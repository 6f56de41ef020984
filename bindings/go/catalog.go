package sampling

// #include "bridge.h"
import "C"

// OptionInfo says what one option takes.
type OptionInfo struct {
	Name        string
	Type        string // such as "integer", "reals" or "choice"
	Description string
	Default     string  // as text that [Options] take; empty if it depends on the call
	Low, High   float64 // infinite where there is no limit
	Open        bool    // whether Low and High themselves are refused
	Choices     []string
}

// CatalogEntry is a function of the C API with one of its methods, which is empty if it has none.
type CatalogEntry struct {
	Function string
	Method   string
	Options  []OptionInfo
}

// Catalog lists the methods of the loaded library and their options, for a function such as "sampling_mcmc_new" and a
// method such as "nuts". An empty name means all.
func Catalog(function, method string) ([]CatalogEntry, error) {
	return get(func(c *call) []CatalogEntry {
		var all *C.sampling_catalog
		c.check(C.sampling_catalog_new(textUnlessEmpty(function), textUnlessEmpty(method), &all, &c.fault))
		defer C.sampling_catalog_free(all)
		return collect(C.sampling_catalog_entries(all), func(entry C.size_t) CatalogEntry {
			return CatalogEntry{
				Function: C.GoString(C.sampling_catalog_function(all, entry)),
				Method:   C.GoString(C.sampling_catalog_method(all, entry)),
				Options: collect(C.sampling_catalog_options(all, entry),
					func(option C.size_t) OptionInfo { return optionInfo(all, entry, option) }),
			}
		})
	})
}

func textUnlessEmpty(s string) *C.char {
	if s == "" {
		return nil
	}
	return text(s)
}

func optionInfo(all *C.sampling_catalog, entry, option C.size_t) OptionInfo {
	return OptionInfo{
		Name:        C.GoString(C.sampling_catalog_option_name(all, entry, option)),
		Type:        C.GoString(C.sampling_catalog_option_type(all, entry, option)),
		Description: C.GoString(C.sampling_catalog_option_description(all, entry, option)),
		Default:     C.GoString(C.sampling_catalog_option_default(all, entry, option)),
		Low:         float64(C.sampling_catalog_option_low(all, entry, option)),
		High:        float64(C.sampling_catalog_option_high(all, entry, option)),
		Open:        C.sampling_catalog_option_is_open(all, entry, option) != 0,
		Choices: copyTexts(C.sampling_catalog_option_choices(all, entry, option),
			func(i C.size_t) *C.char { return C.sampling_catalog_option_choice(all, entry, option, i) }),
	}
}
