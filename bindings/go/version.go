package sampling

// #include "bridge.h"
import "C"

import (
	"fmt"
	"strings"
)

// Version returns "major.minor.patch" of the library that is loaded.
func Version() string { return C.GoString(C.sampling_version()) }

// errVersion is what every call returns, unless it is nil.
var errVersion = func() error {
	if strings.HasPrefix(Version(), fmt.Sprint(C.SAMPLING_VERSION_MAJOR, ".")) {
		return nil
	}
	message := fmt.Sprintf("libsampling %s is loaded, but %d.x is needed.", Version(), C.SAMPLING_VERSION_MAJOR)
	return &Error{Status: ErrInvalidState, Message: message, Cause: ErrVersion}
}()
