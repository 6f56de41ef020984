// Stan's own NUTS.

#include <stan/model/gradient.hpp>

#include <cmath>
#include <stdexcept>

#include "chain.hpp"

namespace {

struct CallbackModel {
  size_t dim;
  sampling_gradient_fn gradient;
  void* user;

  size_t num_params_r() const { return dim; }

  double evaluate(const Eigen::VectorXd& x, Eigen::VectorXd& slopes) const {
    double value = 0;
    return gradient(dim, x.data(), slopes.data(), &value, user) == 0 ? value : -HUGE_VAL;
  }
};

}  // namespace

// This takes the place of Stan's automatic differentiation, so both samplers pay the same for a gradient.
template <>
void stan::model::gradient(const CallbackModel& model, const Eigen::VectorXd& x, double& f, Eigen::VectorXd& grad_f,
                           callbacks::logger& /*logger*/) {
  f = model.evaluate(x, grad_f);
}

#include <boost/random/uniform_real_distribution.hpp>
#include <stan/mcmc/hmc/nuts/adapt_diag_e_nuts.hpp>
#include <stan/services/util/create_rng.hpp>

namespace {

Eigen::VectorXd random_start(const CallbackModel& model, boost::ecuyer1988& rng) {
  Eigen::VectorXd start(model.dim);
  Eigen::VectorXd slopes(model.dim);
  for (int attempt = 0; attempt < 100; ++attempt) {
    for (Eigen::Index i = 0; i < start.size(); ++i) start[i] = boost::random::uniform_real_distribution<>(-2, 2)(rng);
    if (std::isfinite(model.evaluate(start, slopes)) && slopes.allFinite()) return start;
  }
  throw std::runtime_error("Stan found no start");
}

}  // namespace

size_t stan_chain(const ChainRequest* request) {
  constexpr unsigned kWarmup = 1000;
  const CallbackModel model{request->dim, request->gradient, request->user};
  boost::ecuyer1988 rng = stan::services::util::create_rng(request->seed, request->chain + 1);
  stan::callbacks::logger silent;

  stan::mcmc::adapt_diag_e_nuts<CallbackModel, boost::ecuyer1988> nuts(model, rng);
  nuts.set_nominal_stepsize(1);
  nuts.set_max_depth(10);
  nuts.set_window_params(kWarmup, 75, 50, 25, silent);
  stan::mcmc::stepsize_adaptation& averaging = nuts.get_stepsize_adaptation();
  averaging.set_mu(std::log(10));
  averaging.set_delta(0.8);
  averaging.set_gamma(0.05);
  averaging.set_kappa(0.75);
  averaging.set_t0(10);

  stan::mcmc::sample state(random_start(model, rng), 0, 0);
  nuts.engage_adaptation();
  nuts.z().q = state.cont_params();
  nuts.init_stepsize(silent);
  for (unsigned i = 0; i < kWarmup; ++i) state = nuts.transition(state, silent);
  nuts.disengage_adaptation();
  request->warmed_up(request->user);

  size_t divergences = 0;
  for (size_t draw = 0; draw < request->count; ++draw) {
    state = nuts.transition(state, silent);
    std::copy_n(state.cont_params().data(), model.dim, request->draws + draw * model.dim);
    divergences += nuts.divergent_ ? 1 : 0;
  }
  return divergences;
}
