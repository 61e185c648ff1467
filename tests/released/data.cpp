#include <cmath>
#include <concepts>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include <Eigen/Core>

#include <outlast/core/print.hpp>
#include <outlast/data/exponential_intervals.hpp>
#include <outlast/data/fit.hpp>
#include <outlast/data/kaplan_meier.hpp>
#include <outlast/data/kernel_estimate.hpp>
#include <outlast/data/life_data.hpp>
#include <outlast/data/life_table.hpp>
#include <outlast/data/print.hpp>
#include <outlast/data/probability_plot.hpp>
#include <outlast/data/system_interval.hpp>
#include <outlast/data/turnbull.hpp>
#include <outlast/distributions/exponential.hpp>
#include <outlast/distributions/fixed_probability.hpp>
#include <outlast/distributions/gamma_life.hpp>
#include <outlast/distributions/logistic.hpp>
#include <outlast/distributions/loglogistic.hpp>
#include <outlast/distributions/lognormal.hpp>
#include <outlast/distributions/normal.hpp>
#include <outlast/distributions/weibull.hpp>
#include <outlast/measures/moments.hpp>
#include <outlast/measures/point.hpp>

#include "expect.hpp"

namespace outlast {
class life_data;
class fitted_model;
class life_table;
struct observation;
struct confidence;
struct family_ranking;
struct exponential_intervals;
struct estimate_step;
struct step_estimate;
struct turnbull_estimate;
struct probability_plot_data;
}  // namespace outlast

namespace released_data {

namespace ol = outlast;
using namespace released;

using values = std::vector<double>;
using texts = std::vector<std::string>;

static_assert(std::regular<ol::life_data> && !std::is_convertible_v<values, ol::life_data>);
static_assert(std::derived_from<ol::fit_result<ol::weibull<>>, ol::fitted_model> && std::copyable<ol::fitted_model>);
static_assert(ol::fittable<ol::gamma_life<>> && !ol::fittable<ol::weibull<float>> &&
              !ol::fittable<ol::fixed_probability<>>);

/// Four failures in a total time of 10.
ol::life_data tested() { return ol::life_data({1, 2, 3, 4}); }

bool holds(std::same_as<ol::interval<>> auto range, double value) { return range.lower < value && value < range.upper; }

void observations() {
  const auto [lower, upper, count, entry] = ol::observation{1, 2};
  expect(is<double>(lower) == 1 && is<double>(upper) == 2 && is<double>(count) == 1 && is<double>(entry) == -infinity);
  const ol::observation late{.lower = 2, .upper = 2, .count = 3, .entry = 1};
  expect(late.is_exact() && !late.is_suspension() && late.is_late() && late == ol::observation{2, 2, 3, 1});
  ol::life_data data;
  data.add_failure(1).add_suspension(2);
  expect(data == ol::life_data({1}, {2}) && data != tested());
  data.add_failure(1, 2).add_suspension(2, 2).add_failure_by(3).add_failure_by(3, 2);
  expect(&data.add_failure_between(1, 2).add_failure_between(1, 2, 2).add(late).add({1, 2}) == &data);
  expect_near(data.units(), 16);
  expect_near(data.failures(), 13);
  expect(!is<std::vector<ol::observation>>(data.observations()).empty());
  expect_prints(data);
}

void fits() {
  const auto found = is<ol::fit_result<ol::exponential<>>>(fit<ol::exponential>(tested()));
  expect_near(is<ol::exponential<>>(found.distribution).rate(), 0.4);
  const ol::fitted_model& model = found;
  expect(!is<std::string>(model.family).empty() && is<texts>(model.parameter_names) == texts{"rate"});
  expect_near(mean(is<ol::any_lifetime<>>(model.life)), 2.5);
  expect_near(is<values>(model.parameters).at(0), 0.4);
  expect_near(is<Eigen::MatrixXd>(model.covariance)(0, 0), 0.04, 1e-4);
  const double peak = 4 * std::log(0.4) - 4;
  expect_near(model.log_likelihood, peak);
  expect_near(model.aicc, 4 - 2 * peak);
  expect_near(model.bic, std::log(4) - 2 * peak);
  expect_prints(model);
  expect_prints(ol::fit_result<ol::exponential<>>{model, found.distribution});
}

void intervals() {
  const auto [level, method] = ol::confidence{};
  expect(is<double>(level) == 0.95 && method == ol::interval_method::likelihood_ratio);
  const ol::fitted_model& model = ol::fit<ol::exponential>(tested());
  const ol::confidence wald{.level = 0.9, .method = ol::interval_method::wald};
  const double r = std::exp(-0.4);
  expect(holds(model.parameter_interval(0), 0.4) && holds(model.parameter_interval(0, wald), 0.4));
  expect(holds(model.quantile_interval(1 - r), 1) && holds(model.quantile_interval(1 - r, {0.9}), 1));
  expect(holds(model.survival_interval(1), r) && holds(model.survival_interval(1, {0.9, method}), r));
  expect(holds(model.cdf_interval(1), 1 - r) && holds(model.cdf_interval(1, {.method = wald.method}), 1 - r));
  const auto lasts = [](const std::vector<ol::any_lifetime<>>& lives) { return ol::survival(lives[0], 1); };
  expect(holds(ol::system_interval({model}, lasts, ol::measure_range::probability), r));
  for (const auto range : {ol::measure_range::any, ol::measure_range::positive}) {
    expect(holds(system_interval(std::vector{model}, lasts, range, 0.9), r));
  }
}

void families() {
  const ol::life_data data = tested();
  expect_near(ol::fit<ol::normal>(data).distribution.mean(), 2.5);
  expect_near(ol::fit<ol::logistic>(data).distribution.location(), 2.5);
  expect_near(ol::fit<ol::lognormal>(data).distribution.mu(), std::log(24) / 4);
  expect_near(mean(ol::fit<ol::gamma_life>(data).distribution), 2.5);
  expect(ol::fit<ol::weibull>(data).distribution.shape() > 1 &&
         ol::fit<ol::loglogistic>(data).distribution.shape() > 1);
  const auto [ranked, refusals] = rank_families(data);
  expect(is<std::vector<ol::fitted_model>>(ranked).size() + is<texts>(refusals).size() == 7);
  expect_prints(ol::family_ranking{ranked, refusals});
  expect(ol::family_ranking{.fits = {}, .refusals = {"none"}}.fits.empty());
}

void exact_intervals() {
  using ol::terminated_by;
  const auto [rate, mean] = is<ol::exponential_intervals>(exact_exponential_intervals(10, 0, terminated_by::time));
  expect_near(is<ol::interval<>>(rate).upper, -std::log(0.025) / 10);
  expect(is<ol::interval<>>(mean).upper == infinity);
  expect_near(ol::exact_exponential_intervals(10, 1, terminated_by::failure, 0.9).rate.upper, -std::log(0.05) / 10);
  expect(holds(is<ol::exponential_intervals>(exact_exponential_intervals(tested(), terminated_by::failure)).mean, 2.5));
  expect(holds(ol::exact_exponential_intervals(tested(), terminated_by::time, 0.9).quantile(1 - std::exp(-1)), 2.5));
  expect_prints(ol::exponential_intervals{{1, 2}, {0.5, 1}});
  expect_prints(ol::exponential_intervals{.rate = {1, 2}, .mean = {0.5, 1}});
}

void step_estimates() {
  const auto [start, steps] = kaplan_meier(tested());
  expect(is<ol::estimate_step>(start).value == 1 && is<std::vector<ol::estimate_step>>(steps).size() == 4);
  const auto [time, at_risk, failures, value, error, band] =
      is<ol::estimate_step>(ol::step_estimate{start, steps}.at(2.5));
  expect(is<double>(time) == 2 && is<double>(at_risk) == 3 && is<double>(failures) == 1 && holds(band, 0.5));
  expect_near(value, 0.5);
  expect_near(error, 0.25);
  expect_near(nelson_aalen(tested()).at(2).value, 7.0 / 12);
  for (const auto estimator : {ol::kaplan_meier, ol::nelson_aalen}) {
    expect_prints(estimator(tested(), 0.9));
  }
  expect_prints(ol::step_estimate{.start = start, .steps = {{1, 4, 1, 0.75, 0.2, {0, 1}}}});
  expect_prints(
      ol::estimate_step{.time = 1, .at_risk = 4, .failures = 1, .value = 0.75, .standard_error = 0.2, .band = {0, 1}});
}

void masses() {
  using mass = ol::turnbull_estimate::mass;
  const auto [all] = turnbull(ol::life_data().add_failure_between(1, 2).add_failure_between(3, 4, 3));
  const auto [lower, upper, probability, survival] = is<std::vector<mass>>(all).at(0);
  expect(is<double>(lower) == 1 && is<double>(upper) == 2);
  expect_near(probability, 0.25);
  expect_near(survival, 0.75);
  expect_near(ol::turnbull_estimate{all}.at(2.5), 0.75);
  expect_prints(
      ol::turnbull_estimate{.masses = {{1, 2, 0.5, 0.5}, {.lower = 3, .upper = 4, .probability = 0.5, .survival = 0}}});
}

void tables() {
  using bin = ol::life_table::bin;
  const ol::life_table table = {{0, 1, 2}, {1, 3}};
  const auto [from, to, at_risk, failures, survival, density, hazard] = is<bin>(table.at(1.5));
  expect(is<double>(from) == 1 && is<double>(to) == 2 && is<double>(at_risk) == 3 && is<double>(failures) == 3);
  expect_near(survival, 0.75);
  expect_near(is<std::optional<double>>(density).value(), 0.75);
  expect_near(is<std::optional<double>>(hazard).value(), 1);
  expect_near(is<std::vector<bin>>(ol::life_table({0, 1, 2}, {1, 3}, {2, 0}).bins()).at(0).at_risk, 5);
  const bin open{.from = 0, .to = 1, .at_risk = 2, .failures = 1, .survival = 1, .density = {}, .hazard = {}};
  expect(open.to == bin{0, 1, 2, 1, 1, 0.5, 0.5}.to);
  expect_prints(table);
}

void kernels() {
  expect_near(ol::silverman_bandwidth({1, 2, 3, 4}), 0.9 * 1.5 / 1.34 * std::pow(4, -0.2));
  expect_near(survival(ol::kernel_estimate({101, 102, 103, 104}), 102.5), 0.5);
  expect_near(ol::survival(ol::kernel_estimate(values{101, 103}, 0.5), 102), 0.5);
  expect_prints(ol::kernel_estimate({1, 2, 3}, std::nullopt));
}

void papers() {
  using paper = ol::probability_plot_data;
  const auto [points, fitted, regression] =
      is<paper>(probability_plot<ol::exponential>(tested(), ol::plotting_position::mean_rank));
  const auto [time, probability, x, y] = is<std::vector<paper::point>>(points).at(0);
  expect(is<double>(time) == 1 && is<double>(x) == 1);
  expect_near(probability, 0.2);
  expect_near(y, -std::log(0.8));
  const auto [intercept, slope] = is<paper::line>(fitted);
  expect_near(intercept, 0);
  expect_near(slope, 2.5);
  expect(ol::probability_plot<ol::weibull>(tested()).points.at(0).probability ==
         ol::probability_plot<ol::weibull>(tested(), ol::plotting_position::median_rank).points.at(0).probability);
  expect_prints(paper{{{1, 0.2, 1, 0.2}}, {0, 1}, regression});
  expect_prints(paper{.points = {{.time = 1, .probability = 0.2, .x = 1, .y = 0.2}},
                      .fitted = {.intercept = 0, .slope = 1},
                      .regression = regression});
}

void use() {
  are_functions<ol::family_ranking>(ol::rank_families);
  are_functions<ol::step_estimate>(ol::kaplan_meier, ol::nelson_aalen);
  are_functions<ol::turnbull_estimate>(ol::turnbull);
  are_functions<double>(ol::silverman_bandwidth);
  are_functions<decltype(ol::kernel_estimate({}))>(ol::kernel_estimate);
  observations();
  fits();
  intervals();
  families();
  exact_intervals();
  step_estimates();
  masses();
  tables();
  kernels();
  papers();
}

}  // namespace released_data
