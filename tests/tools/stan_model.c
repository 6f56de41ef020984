/* BridgeStan's interface to a model with one parameter, a gamma of shape 3 that throws far out in its tail. */
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

void* bs_model_construct(const char* data, unsigned seed, char** message) {
  (void)data, (void)seed, (void)message;
  return malloc(1);
}

void bs_model_destruct(void* model) { free(model); }

void bs_free_error_msg(char* message) { free(message); }

int bs_param_unc_num(const void* model) { return model != NULL; }

int bs_param_num(const void* model, bool transformed, bool generated) {
  (void)model, (void)generated;
  return transformed ? 2 : 1;
}

const char* bs_param_names(const void* model, bool transformed, bool generated) {
  (void)model, (void)generated;
  return transformed ? "rate,scale" : "rate";
}

int bs_param_constrain(const void* model, bool transformed, bool generated, const double* unconstrained, double* out,
                       void* rng, char** message) {
  (void)model, (void)generated, (void)rng, (void)message;
  out[0] = exp(unconstrained[0]);
  if (transformed) out[1] = 1 / out[0];
  return 0;
}

int bs_log_density_gradient(const void* model, bool propto, bool jacobian, const double* unconstrained,
                            double* log_density, double* gradient, char** message) {
  (void)model, (void)propto;
  static const char reason[] = "rate is too large";
  const double rate = exp(unconstrained[0]);
  if (rate > 30) {
    if ((*message = malloc(sizeof reason))) memcpy(*message, reason, sizeof reason);
    return -1;
  }
  *log_density = (2 + jacobian) * unconstrained[0] - rate;
  gradient[0] = 2 + jacobian - rate;
  return 0;
}
