package sampling

// #include "bridge.h"
import "C"

import (
	"context"
	"unsafe"
)

// ReferralFunc lets a member of a snowball choose whom to refer, by setting refer[i] for any of its neighbors. Those
// in the sample already are offered too. It gets the context of [Subnetwork.Run].
type ReferralFunc func(ctx context.Context, node, wave int64, neighbors []int64, refer []bool) error

// SetReferral is for the method "snowball", before it is run.
func (s *Subnetwork) SetReferral(referral ReferralFunc) error {
	return do(func(c *call) {
		requireFunc("referral", referral != nil)
		h := s.h
		sample := h.change(c)
		c.check(C.sampling_subnetwork_set_referral(sample, C.sampling_referral_fn(C.samplingGoReferral),
			h.scope.bind(referral), &c.fault))
	})
}

//export samplingGoReferral
func samplingGoReferral(node, wave C.int64_t, n C.size_t, neighbors *C.int64_t, refer *C.uint8_t,
	user unsafe.Pointer) C.int {
	return respond(user, func(referral ReferralFunc) error {
		chosen, flags := make([]bool, n), viewOctets(refer, n)
		err := referral(contextOf(user), int64(node), int64(wave), copyInts(neighbors, n), chosen)
		for i := range flags {
			flags[i] = byte(flag(chosen[i]))
		}
		return err
	})
}
