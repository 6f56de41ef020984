/* Eight posteriors of posteriordb (Magnusson, Buerkner, Vehtari and contributors), written from their formulas.
 * Their data are read in place and are no part of this repository. */
#include <math.h>
#include <string.h>

#include "models/model.h"
#include "support/csv.h"

/* ---- Normal linear regression: the coefficients, then sigma ---- */

enum { kBlock = 256 };

static double dot(size_t n, const double* a, const double* b) {
  double sums[8] = {0};
  size_t i = 0;
  for (; i + 8 <= n; i += 8) {
    for (size_t lane = 0; lane < 8; ++lane) sums[lane] += a[i + lane] * b[i + lane];
  }
  for (; i < n; ++i) sums[0] += a[i] * b[i];
  return sums[0] + sums[1] + sums[2] + sums[3] + sums[4] + sums[5] + sums[6] + sums[7];
}

static int regression(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const model* m = user;
  const size_t predictors = dim - 1;
  const double sigma = x[predictors];
  const double precision = 1 / (sigma * sigma);
  const double log_prior = model_priors(m, x, gradient);
  double squares = 0;
  for (size_t first = 0; first < m->rows; first += kBlock) {
    const size_t n = m->rows - first < kBlock ? m->rows - first : kBlock;
    double residuals[kBlock];
    memcpy(residuals, m->y + first, n * sizeof *residuals);
    for (size_t k = 0; k < predictors; ++k) {
      const double* column = m->x + k * m->rows + first;
      for (size_t i = 0; i < n; ++i) residuals[i] -= x[k] * column[i];
    }
    squares += dot(n, residuals, residuals);
    for (size_t k = 0; k < predictors; ++k) gradient[k] += precision * dot(n, residuals, m->x + k * m->rows + first);
  }
  gradient[predictors] += (squares * precision - (double)m->rows) / sigma;
  *log_density = log_prior - (double)m->rows * log(sigma) - squares * precision / 2;
  return 0;
}

/* Every predictor starts as the constant 1. */
static model* new_regression(size_t rows, size_t predictors, prior coefficient, prior sigma) {
  model* m = model_new(predictors + 1, regression, rows, predictors);
  for (size_t i = 0; i < rows * predictors; ++i) m->x[i] = 1;
  for (size_t k = 0; k < predictors; ++k) m->priors[k] = coefficient;
  m->priors[predictors] = sigma;
  m->supports[predictors] = SUPPORT_POSITIVE;
  return m;
}

static void copy_column(const csv* data, size_t column, double* to) {
  for (size_t row = 0; row < data->rows; ++row) to[row] = csv_at(data, row, column);
}

static const prior kFlat = {PRIOR_FLAT, 0, 1};

static model* kidiq(const csv* data) {
  model* m = new_regression(data->rows, 2, kFlat, (prior){PRIOR_CAUCHY, 0, 2.5});
  copy_column(data, csv_find(data, "kid_score"), m->y);
  copy_column(data, csv_find(data, "mom_iq"), m->x + m->rows);
  return m;
}

static model* earnings(const csv* data) {
  model* m = new_regression(data->rows, 4, kFlat, kFlat);
  for (size_t i = 0; i < m->rows; ++i) {
    m->y[i] = log(csv_number(data, i, "earn"));
    const double height = m->x[m->rows + i] = csv_number(data, i, "height");
    const double male = m->x[2 * m->rows + i] = csv_number(data, i, "male");
    m->x[3 * m->rows + i] = height * male;
  }
  return m;
}

static model* autoregression(const csv* data) {
  const size_t order = 5;
  model* m = new_regression(data->rows - order, 1 + order, (prior){PRIOR_NORMAL, 0, 10}, (prior){PRIOR_CAUCHY, 0, 2.5});
  for (size_t i = 0; i < m->rows; ++i) {
    m->y[i] = csv_at(data, i + order, 0);
    for (size_t lag = 1; lag <= order; ++lag) m->x[lag * m->rows + i] = csv_at(data, i + order - lag, 0);
  }
  return m;
}

static model* sblrc(const csv* data) {
  model* m = new_regression(data->rows, 5, (prior){PRIOR_NORMAL, 0, 10}, (prior){PRIOR_NORMAL, 0, 10});
  copy_column(data, 0, m->y);
  for (size_t k = 0; k < 5; ++k) copy_column(data, 1 + k, m->x + k * m->rows);
  return m;
}

static model* diamonds(const csv* data) {
  const size_t slopes = 24;
  model* m = new_regression(data->rows, slopes + 1, (prior){PRIOR_NORMAL, 0, 1}, (prior){PRIOR_STUDENT3, 0, 10});
  m->priors[slopes] = (prior){PRIOR_STUDENT3, 8, 10};
  copy_column(data, 0, m->y);
  for (size_t k = 0; k < slopes; ++k) {
    double* column = m->x + k * m->rows;
    copy_column(data, 1 + k, column);
    const double mean = dot(m->rows, column, m->x + slopes * m->rows) / (double)m->rows;
    for (size_t i = 0; i < m->rows; ++i) column[i] -= mean;
  }
  return m;
}

/* ---- Eight schools: z[8], mu, tau ---- */

static int schools_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const model* m = user;
  const double mu = x[dim - 2];
  const double tau = x[dim - 1];
  double sum = model_priors(m, x, gradient);
  for (size_t j = 0; j < m->rows; ++j) {
    const double residual = m->y[j] - mu - tau * x[j];
    const double pull = residual / (m->x[j] * m->x[j]);
    sum -= residual * pull / 2;
    gradient[j] += pull * tau;
    gradient[dim - 2] += pull;
    gradient[dim - 1] += pull * x[j];
  }
  *log_density = sum;
  return 0;
}

static void schools_effects(double* x) {
  for (size_t j = 0; j < 8; ++j) x[j] = x[8] + x[9] * x[j];
}

static model* eight_schools(const csv* data) {
  model* m = model_new(10, schools_density, data->rows, 1);
  copy_column(data, csv_find(data, "y"), m->y);
  copy_column(data, csv_find(data, "sigma"), m->x);
  for (size_t j = 0; j < 8; ++j) m->priors[j] = (prior){PRIOR_NORMAL, 0, 1};
  m->priors[8] = (prior){PRIOR_NORMAL, 0, 5};
  m->priors[9] = (prior){PRIOR_CAUCHY, 0, 5};
  m->supports[9] = SUPPORT_POSITIVE;
  m->to_reported = schools_effects;
  return m;
}

/* ---- GARCH(1, 1): mu, alpha0, alpha1, and beta1 as a share of 1 - alpha1 ---- */

static int garch_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim;
  const model* m = user;
  const double beta = (1 - x[2]) * x[3];
  double variance = 0.25;
  double variance_slopes[4] = {0}; /* in mu, alpha0, alpha1 and beta1 */
  double slopes[4] = {0};
  double sum = log1p(-x[2]);
  for (size_t t = 0; t < m->rows; ++t) {
    const double error = m->y[t] - x[0];
    const double precision = 1 / variance;
    const double direct[4] = {-2 * x[2] * error, 1, error * error, variance};
    sum -= (log(variance) + error * error * precision) / 2;
    slopes[0] += error * precision;
    for (size_t k = 0; k < 4; ++k) {
      slopes[k] += (error * error * precision - 1) * precision / 2 * variance_slopes[k];
      variance_slopes[k] = direct[k] + beta * variance_slopes[k];
    }
    variance = x[1] + x[2] * error * error + beta * variance;
  }
  gradient[0] = slopes[0];
  gradient[1] = slopes[1];
  gradient[2] = slopes[2] - x[3] * slopes[3] - 1 / (1 - x[2]);
  gradient[3] = (1 - x[2]) * slopes[3];
  *log_density = sum;
  return 0;
}

static void garch_beta(double* x) { x[3] *= 1 - x[2]; }

static model* garch(const csv* data) {
  model* m = model_new(4, garch_density, data->rows, 0);
  copy_column(data, 0, m->y);
  m->supports[1] = SUPPORT_POSITIVE;
  m->supports[2] = m->supports[3] = SUPPORT_UNIT;
  m->to_reported = garch_beta;
  return m;
}

/* ---- Two normal components: mu[1], the gap to mu[2], sigma[2], theta ---- */

static int mixture_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim;
  const model* m = user;
  const double means[2] = {x[0], x[0] + x[1]};
  const double inverse_sds[2] = {1 / x[2], 1 / x[3]};
  const double offsets[2] = {log(x[4] / x[2]), log((1 - x[4]) / x[3])};
  double counts[2] = {0};
  double firsts[2] = {0};
  double seconds[2] = {0};
  double sum = 4 * log(x[4] * (1 - x[4]));
  for (size_t i = 0; i < m->rows; ++i) {
    const double r[2] = {(m->y[i] - means[0]) * inverse_sds[0], (m->y[i] - means[1]) * inverse_sds[1]};
    const double a = offsets[0] - r[0] * r[0] / 2;
    const double b = offsets[1] - r[1] * r[1] / 2;
    const double odds = exp(-fabs(a - b));
    const double first_share = (a > b ? 1 : odds) / (1 + odds);
    const double shares[2] = {first_share, 1 - first_share};
    sum += (a > b ? a : b) + log1p(odds);
    for (size_t k = 0; k < 2; ++k) {
      counts[k] += shares[k];
      firsts[k] += shares[k] * r[k];
      seconds[k] += shares[k] * r[k] * r[k];
    }
  }
  for (size_t k = 0; k < 2; ++k) {
    sum -= (means[k] * means[k] + x[2 + k] * x[2 + k]) / 8;
    gradient[k] = firsts[k] * inverse_sds[k] - means[k] / 4;
    gradient[2 + k] = (seconds[k] - counts[k]) * inverse_sds[k] - x[2 + k] / 4;
  }
  gradient[0] += gradient[1];
  gradient[4] = (counts[0] + 4) / x[4] - (counts[1] + 4) / (1 - x[4]);
  *log_density = sum;
  return 0;
}

static void mixture_means(double* x) { x[1] += x[0]; }

static model* mixture(const csv* data) {
  model* m = model_new(5, mixture_density, data->rows, 0);
  copy_column(data, 0, m->y);
  m->supports[1] = m->supports[2] = m->supports[3] = SUPPORT_POSITIVE;
  m->supports[4] = SUPPORT_UNIT;
  m->to_reported = mixture_means;
  return m;
}

static const struct {
  const char* name;
  model* (*make)(const csv* data);
} kPosteriors[POSTERIOR_COUNT] = {
    {"eight_schools-eight_schools_noncentered", eight_schools},
    {"kidiq-kidscore_momiq", kidiq},
    {"earnings-logearn_interaction", earnings},
    {"arK-arK", autoregression},
    {"garch-garch11", garch},
    {"low_dim_gauss_mix-low_dim_gauss_mix", mixture},
    {"sblrc-blr", sblrc},
    {"diamonds-diamonds", diamonds},
};

const char* posterior_name(size_t index) { return kPosteriors[index].name; }

model* posterior_load(size_t index, const char* folder) {
  csv* data = csv_read("%s/%s/data.csv", folder, posterior_name(index));
  if (!data) return NULL;
  model* m = kPosteriors[index].make(data);
  csv_free(data);
  return m;
}
