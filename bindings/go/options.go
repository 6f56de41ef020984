package sampling

// #include "bridge.h"
import "C"

import (
	"maps"
	"math"
	"reflect"
	"slices"
	"unsafe"
)

// Options are settings by the keys of the library's docs/options.md. The call that takes them checks them, and nil
// means the defaults. A value is a bool, integer, float or string, or a slice or array of numbers. Three keys take
// other types:
//
//	"progress"  a ProgressFunc, or a plain func of that signature
//	"proposal"  a Proposal, or a *Distribution for independent proposals
//	"team"      a *Team
type Options map[string]any

// ProgressFunc is told how many units of the current call's work are done. It runs on the calling goroutine.
type ProgressFunc func(done, total uint64) error

// options builds the C options, which last until the call ends.
func (c *call) options(options Options) *C.sampling_options {
	return c.buildOptions(options, c.done != nil)
}

// samplerOptions is for an object whose later calls can be cancelled, whether or not this one can.
func (c *call) samplerOptions(options Options) *C.sampling_options {
	return c.buildOptions(options, true)
}

func (c *call) buildOptions(options Options, cancellable bool) *C.sampling_options {
	if len(options) == 0 && !cancellable {
		return nil
	}
	var bag *C.sampling_options
	c.check(C.sampling_options_new(&bag, &c.fault))
	c.onExit(func() { C.sampling_options_free(bag) })
	if cancellable {
		c.setProgress(bag, nil)
	}
	for _, key := range slices.Sorted(maps.Keys(options)) {
		if !c.setObject(bag, key, options[key]) && !setValue(bag, key, reflect.ValueOf(options[key])) {
			refuse(ErrInvalidOption, "The option %q cannot take a value of type %T.", key, options[key])
		}
	}
	return bag
}

func (c *call) setObject(bag *C.sampling_options, key string, value any) bool {
	switch key {
	case "progress":
		progress, ok := value.(ProgressFunc)
		if !ok {
			progress, ok = value.(func(done, total uint64) error)
		}
		c.setProgress(bag, progress)
		return ok
	case "proposal":
		return c.setProposal(bag, value)
	case "team":
		team, ok := value.(*Team)
		if team != nil {
			C.sampling_options_set_team(bag, team.join(c))
		}
		return ok
	}
	return false
}

func setValue(bag *C.sampling_options, key string, value reflect.Value) bool {
	switch {
	case value.Kind() == reflect.Bool:
		C.sampling_options_set_int(bag, text(key), C.int64_t(flag(value.Bool())))
	case value.CanInt() || value.CanUint():
		C.sampling_options_set_int(bag, text(key), C.int64_t(integer(key, value)))
	case value.CanFloat():
		C.sampling_options_set_real(bag, text(key), C.double(value.Float()))
	case value.Kind() == reflect.String:
		C.sampling_options_set_text(bag, text(key), text(value.String()))
	case value.Kind() == reflect.Slice || value.Kind() == reflect.Array:
		return setList(bag, key, value)
	default:
		return false
	}
	return true
}

func setList(bag *C.sampling_options, key string, list reflect.Value) bool {
	switch element := reflect.Zero(list.Type().Elem()); {
	case element.CanInt() || element.CanUint():
		values := make([]int64, list.Len())
		for i := range values {
			values[i] = integer(key, list.Index(i))
		}
		C.sampling_options_set_ints(bag, text(key), length(values), ints(values))
	case element.CanFloat():
		values := make([]float64, list.Len())
		for i := range values {
			values[i] = list.Index(i).Float()
		}
		C.sampling_options_set_reals(bag, text(key), length(values), reals(values))
	default:
		return false
	}
	return true
}

func integer(key string, value reflect.Value) int64 {
	if value.CanInt() {
		return value.Int()
	}
	if value.Uint() > math.MaxInt64 {
		refuse(ErrInvalidOption, "The option %q has the value %d, which is beyond an int64.", key, value.Uint())
	}
	return int64(value.Uint())
}

// readOptions copies all that is in a bag, but for a proposal.
func (c *call) readOptions(bag *C.sampling_options) Options {
	options := Options{}
	for i := range C.sampling_options_keys(bag) {
		key := C.sampling_options_key(bag, i)
		if value := c.readOption(bag, key); value != nil {
			options[C.GoString(key)] = value
		}
	}
	return options
}

func (c *call) readOption(bag *C.sampling_options, key *C.char) any {
	numbers := func() []float64 {
		return fetch(c, func(room []float64, n *C.size_t) C.sampling_status {
			return C.sampling_options_get_reals(bag, key, length(room), reals(room), n, &c.fault)
		})
	}
	switch C.GoString(C.sampling_options_type(bag, key)) {
	case "integer":
		return int64(numbers()[0])
	case "integers":
		list := numbers()
		return collect(length(list), func(i C.size_t) int64 { return int64(list[i]) })
	case "real":
		return numbers()[0]
	case "reals":
		return numbers()
	case "text":
		return C.GoString(&fetch(c, func(room []C.char, n *C.size_t) C.sampling_status {
			return C.sampling_options_get_text(bag, key, length(room), unsafe.SliceData(room), n, &c.fault)
		})[0])
	}
	return nil
}

// A nil progress only watches the context.
func (c *call) setProgress(bag *C.sampling_options, progress ProgressFunc) {
	C.sampling_options_set_progress(bag, C.sampling_progress_fn(C.samplingGoProgress), c.bind(progress))
}

//export samplingGoProgress
func samplingGoProgress(done, total C.uint64_t, user unsafe.Pointer) C.int {
	return respond(user, func(progress ProgressFunc) error {
		if progress == nil {
			return nil
		}
		return progress(uint64(done), uint64(total))
	})
}
