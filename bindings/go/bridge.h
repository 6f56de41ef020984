/* The library, and the Go functions that it calls back. Their pointers lack const, which cgo cannot export. */
#ifndef SAMPLING_GO_BRIDGE_H
#define SAMPLING_GO_BRIDGE_H

#include <sampling/sampling.h>
#include <stdlib.h>

#if SAMPLING_VERSION_MAJOR != 1
#error "This package needs the headers of libsampling 1."
#endif

int samplingGoProgress(uint64_t, uint64_t, void*);
int samplingGoExchange(size_t, uint64_t*, uint8_t*, void*);
void samplingGoRelease(void*);
int samplingGoDensity(size_t, double*, double*, void*);
int samplingGoLogDensity(size_t, double*, double*, void*);
int samplingGoBatch(size_t, size_t, double*, double*, void*);
int samplingGoGradient(size_t, double*, double*, double*, void*);
int samplingGoPropose(sampling_rng*, size_t, double*, double*, void*);
int samplingGoTransition(size_t, double*, double*, double*, void*);
int samplingGoConditional(sampling_rng*, size_t, double*, size_t, double*, void*);
int samplingGoJointConditional(sampling_rng*, size_t, double*, size_t, int64_t*, double*, void*);
int samplingGoNormalConditional(size_t, double*, size_t, double*, double*, void*);
int samplingGoConditionalCDF(size_t, double*, size_t, double, double*, void*);
int samplingGoConditionalQuantile(size_t, double*, size_t, double, double*, void*);
int samplingGoScalar(double, double*, void*);
int samplingGoDraw(sampling_rng*, size_t, double*, void*);
int samplingGoDrawLogDensity(size_t, double*, double*, void*);
int samplingGoIntegrand(size_t, size_t, double*, size_t, double*, void*);
int samplingGoStatistic(size_t, int64_t*, size_t, double*, void*);
int samplingGoNeighbors(int64_t, sampling_neighbors*, void*);
int samplingGoReferral(int64_t, int64_t, size_t, int64_t*, uint8_t*, void*);

#endif
