// libsampling for C++17. The C headers beside this one are the reference for methods, options and columns.
//
// Everything is in sampling::v1, an inline namespace, so that no name clashes with the internals of libsampling.a.
// What is in `detail`, and every constructor that takes a handle of C or a type from there, is not for callers.
#pragma once

#include "cpp/bootstrap.hpp"
#include "cpp/bytes.hpp"
#include "cpp/calibration.hpp"
#include "cpp/catalog.hpp"
#include "cpp/design.hpp"
#include "cpp/distribution.hpp"
#include "cpp/draws.hpp"
#include "cpp/error.hpp"
#include "cpp/expectation.hpp"
#include "cpp/frame.hpp"
#include "cpp/gibbs.hpp"
#include "cpp/graph.hpp"
#include "cpp/importance.hpp"
#include "cpp/mcmc.hpp"
#include "cpp/moments.hpp"
#include "cpp/options.hpp"
#include "cpp/plan.hpp"
#include "cpp/proposal.hpp"
#include "cpp/rejection.hpp"
#include "cpp/reservoir.hpp"
#include "cpp/rng.hpp"
#include "cpp/select.hpp"
#include "cpp/span.hpp"
#include "cpp/subnetwork.hpp"
#include "cpp/summary.hpp"
#include "cpp/target.hpp"
#include "cpp/team.hpp"
#include "cpp/version.hpp"
