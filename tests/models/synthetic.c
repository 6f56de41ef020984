#include <math.h>
#include <string.h>

#include "models/model.h"
#include "support/memory.h"

/* Mean 0 and one sd for all coordinates, for the maker to adjust. */
static model* known(size_t dim, sampling_gradient_fn gradient, size_t rows, size_t predictors, double sd) {
  model* m = model_new(dim, gradient, rows, predictors);
  m->means = doubles(dim);
  m->sds = doubles(dim);
  for (size_t i = 0; i < dim; ++i) m->sds[i] = sd;
  return m;
}

/* ---- Independent normals, with their precisions in y ---- */

static int independent_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const model* m = user;
  double sum = 0;
  for (size_t i = 0; i < dim; ++i) {
    gradient[i] = (m->means[i] - x[i]) * m->y[i];
    sum += gradient[i] * (x[i] - m->means[i]);
  }
  *log_density = sum / 2;
  return 0;
}

static model* independent(size_t dim, double decades, sampling_rng* rng) {
  model* m = known(dim, independent_density, dim, 0, 1);
  for (size_t i = 0; i < dim; ++i) {
    m->sds[i] = pow(10, decades * ((double)i / (double)(dim - 1) - 0.5));
    m->means[i] = 3 * m->sds[i] * sampling_rng_normal(rng);
    m->y[i] = 1 / (m->sds[i] * m->sds[i]);
  }
  return m;
}

/* ---- A stationary autoregression of unit variance, with its coefficient in y ---- */

static int autoregressive_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const double rho = ((const model*)user)->y[0];
  const double precision = 1 / (1 - rho * rho);
  double sum = x[0] * x[0];
  gradient[0] = -x[0];
  for (size_t i = 1; i < dim; ++i) {
    const double innovation = x[i] - rho * x[i - 1];
    sum += innovation * innovation * precision;
    gradient[i] = -innovation * precision;
    gradient[i - 1] += rho * innovation * precision;
  }
  *log_density = -sum / 2;
  return 0;
}

static model* autoregressive(size_t dim, double rho, sampling_rng* rng) {
  (void)rng;
  model* m = known(dim, autoregressive_density, 1, 0, 1);
  m->y[0] = rho;
  return m;
}

/* ---- Unit variance but along four cosine waves, two of them long and two short ---- */

static int spiked_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const model* m = user;
  for (size_t i = 0; i < dim; ++i) gradient[i] = -x[i];
  for (size_t k = 0; k < m->rows; ++k) {
    double along = 0;
    for (size_t i = 0; i < dim; ++i) along += m->x[k * dim + i] * x[i];
    along *= 1 / m->y[k] - 1;
    for (size_t i = 0; i < dim; ++i) gradient[i] -= along * m->x[k * dim + i];
  }
  *log_density = 0;
  for (size_t i = 0; i < dim; ++i) *log_density += gradient[i] * x[i] / 2;
  return 0;
}

static model* spiked(size_t dim, double variance, sampling_rng* rng) {
  (void)rng;
  model* m = known(dim, spiked_density, 4, dim, 1);
  for (size_t k = 0; k < m->rows; ++k) {
    m->y[k] = k % 2 ? 1 / variance : variance;
    for (size_t i = 0; i < dim; ++i) {
      const double wave = sqrt(2 / (double)dim) * cos(acos(-1) * (double)(k + 1) * ((double)i + 0.5) / (double)dim);
      m->x[k * dim + i] = wave;
      m->sds[i] = sqrt(m->sds[i] * m->sds[i] + (m->y[k] - 1) * wave * wave);
    }
  }
  return m;
}

/* ---- Independent Student t, with the degrees of freedom in y ---- */

static int student_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const double df = ((const model*)user)->y[0];
  *log_density = 0;
  for (size_t i = 0; i < dim; ++i) {
    *log_density -= (df + 1) / 2 * log(df + x[i] * x[i]);
    gradient[i] = -(df + 1) * x[i] / (df + x[i] * x[i]);
  }
  return 0;
}

static model* student(size_t dim, double df, sampling_rng* rng) {
  (void)rng;
  model* m = known(dim, student_density, 1, 0, sqrt(df / (df - 2)));
  m->y[0] = df;
  return m;
}

/* ---- Logarithms of exponential variables ---- */

static int skewed_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)user;
  *log_density = 0;
  for (size_t i = 0; i < dim; ++i) {
    gradient[i] = 1 - exp(x[i]);
    *log_density += x[i] + gradient[i];
  }
  return 0;
}

static model* skewed(size_t dim, double unused, sampling_rng* rng) {
  (void)unused, (void)rng;
  model* m = known(dim, skewed_density, 0, 0, acos(-1) / sqrt(6));
  for (size_t i = 0; i < dim; ++i) m->means[i] = -0.5772156649015329;
  return m;
}

/* ---- Pairs with a ~ N(0, 1) and b ~ N(bend a^2, 1) ---- */

static int banana_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const double bend = ((const model*)user)->y[0];
  *log_density = 0;
  for (size_t i = 0; i < dim; i += 2) {
    const double residual = x[i + 1] - bend * x[i] * x[i];
    *log_density -= (x[i] * x[i] + residual * residual) / 2;
    gradient[i] = 2 * bend * x[i] * residual - x[i];
    gradient[i + 1] = -residual;
  }
  return 0;
}

static model* banana(size_t dim, double bend, sampling_rng* rng) {
  (void)rng;
  model* m = known(dim, banana_density, 1, 0, 1);
  m->y[0] = bend;
  for (size_t i = 1; i < dim; i += 2) {
    m->means[i] = bend;
    m->sds[i] = sqrt(1 + 2 * bend * bend);
  }
  return m;
}

/* ---- Logistic regression on correlated predictors of unequal scales ---- */

static int logistic_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const model* m = user;
  *log_density = model_priors(m, x, gradient);
  for (size_t i = 0; i < m->rows; ++i) {
    const double* row = m->x + i * dim;
    double logit = 0;
    for (size_t k = 0; k < dim; ++k) logit += row[k] * x[k];
    const double odds = exp(-fabs(logit));
    const double residual = m->y[i] - (logit > 0 ? 1 : odds) / (1 + odds);
    *log_density += m->y[i] * logit - fmax(logit, 0) - log1p(odds);
    for (size_t k = 0; k < dim; ++k) gradient[k] += residual * row[k];
  }
  return 0;
}

static model* logistic(size_t dim, double shared_weight, sampling_rng* rng) {
  model* m = model_new(dim, logistic_density, 200, dim);
  for (size_t k = 0; k < dim; ++k) m->priors[k] = (prior){PRIOR_NORMAL, 0, 2.5};
  for (size_t i = 0; i < m->rows; ++i) {
    double* row = m->x + i * dim;
    const double shared = shared_weight * sampling_rng_normal(rng);
    for (size_t k = 0; k < dim; ++k) row[k] = (double)(1 + k % 5) * (1 + shared + sampling_rng_normal(rng));
    row[0] = 1;
    m->y[i] = sampling_rng_uniform(rng) < 1 / (1 + exp(row[2] / 3 - row[1] / 2));
  }
  return m;
}

/* ---- Poisson counts with non-centred group effects: z, then mu and log tau ---- */

static int groups_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const model* m = user;
  const double tau = exp(x[dim - 1]);
  *log_density = model_priors(m, x, gradient);
  for (size_t j = 0; j < m->rows; ++j) {
    const double log_rate = x[dim - 2] + tau * x[j];
    const double rate = exp(log_rate);
    *log_density += m->y[j] * log_rate - rate;
    gradient[j] += (m->y[j] - rate) * tau;
    gradient[dim - 2] += m->y[j] - rate;
    gradient[dim - 1] += (m->y[j] - rate) * tau * x[j];
  }
  return 0;
}

static model* groups(size_t dim, double typical_count, sampling_rng* rng) {
  model* m = model_new(dim, groups_density, dim - 2, 0);
  for (size_t i = 0; i < dim; ++i) m->priors[i] = (prior){PRIOR_NORMAL, 0, i == dim - 2 ? 5 : 1};
  for (size_t j = 0; j < m->rows; ++j) m->y[j] = round(typical_count * exp(0.8 * sampling_rng_normal(rng)));
  return m;
}

/* ---- Stochastic volatility: innovations, then the mean log variance, logit persistence and log scale ---- */

enum { kLongestSeries = 1000 };

static int volatility_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const model* m = user;
  const double phi = 1 / (1 + exp(-x[dim - 2]));
  const double sigma = exp(x[dim - 1]);
  double levels[kLongestSeries + 1] = {0};
  *log_density = model_priors(m, x, gradient);
  for (size_t t = 0; t < m->rows; ++t) levels[t + 1] = phi * levels[t] + sigma * x[t];
  double pull = 0;
  for (size_t t = m->rows; t-- > 0;) {
    const double log_variance = x[dim - 3] + levels[t + 1];
    const double surprise = m->y[t] * m->y[t] * exp(-log_variance);
    *log_density -= (log_variance + surprise) / 2;
    pull = phi * pull + (surprise - 1) / 2;
    gradient[t] += pull * sigma;
    gradient[dim - 3] += (surprise - 1) / 2;
    gradient[dim - 2] += pull * levels[t] * phi * (1 - phi);
    gradient[dim - 1] += pull * sigma * x[t];
  }
  return 0;
}

static model* volatility(size_t dim, double phi, sampling_rng* rng) {
  model* m = model_new(dim, volatility_density, dim - 3, 0);
  for (size_t i = 0; i < dim; ++i) m->priors[i] = (prior){PRIOR_NORMAL, i == dim - 2 ? 2 : 0, i == dim - 3 ? 5 : 1};
  double level = 0;
  for (size_t t = 0; t < m->rows; ++t) {
    level = phi * level + 0.3 * sampling_rng_normal(rng);
    m->y[t] = exp(level / 2) * sampling_rng_normal(rng);
  }
  return m;
}

static const struct {
  const char* name;
  model* (*make)(size_t dim, double setting, sampling_rng* rng);
  size_t dim;
  double setting;
} kSynthetic[SYNTHETIC_COUNT] = {
    {"normal_10", independent, 10, 0},
    {"normal_1000", independent, 1000, 0},
    {"badly_scaled_100", independent, 100, 8},
    {"ridge_2", autoregressive, 2, 0.9999},
    {"autoregression_100", autoregressive, 100, 0.95},
    {"autoregression_500", autoregressive, 500, 0.8},
    {"spiked_300", spiked, 300, 400},
    {"student_100", student, 100, 10},
    {"skewed_30", skewed, 30, 0},
    {"banana_10", banana, 10, 0.5},
    {"logistic_25", logistic, 25, 2},
    {"groups_50", groups, 50, 3},
    {"groups_200", groups, 200, 30},
    {"volatility_300", volatility, 300, 0.95},
};

const char* synthetic_name(size_t index) { return kSynthetic[index].name; }

model* synthetic_make(size_t index) {
  sampling_rng* rng = NULL;
  if (sampling_rng_new(1, index, &rng, NULL)) abort();
  model* m = kSynthetic[index].make(kSynthetic[index].dim, kSynthetic[index].setting, rng);
  sampling_rng_free(rng);
  return m;
}

model* synthetic_named(const char* name) {
  for (size_t index = 0; index < SYNTHETIC_COUNT; ++index) {
    if (strcmp(synthetic_name(index), name) == 0) return synthetic_make(index);
  }
  abort();
}
