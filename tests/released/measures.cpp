#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <random>
#include <span>
#include <vector>

#include <Eigen/Core>

#include <outlast/distributions/exponential.hpp>
#include <outlast/measures/arrays.hpp>
#include <outlast/measures/conditional.hpp>
#include <outlast/measures/curves.hpp>
#include <outlast/measures/moments.hpp>
#include <outlast/measures/numerical_hazard.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/measures/quantile.hpp>
#include <outlast/measures/rate_units.hpp>
#include <outlast/measures/sample.hpp>

#include "expect.hpp"

namespace released_measures {

namespace ol = outlast;
using namespace released;

using life_type = ol::exponential<>;
using values = std::vector<double>;

/// Every form of one of the six measures, which `read` calls without qualification.
void forms(const auto& read, double at_one) {
  const life_type life{2};
  expect_near(read(life, 1), at_one);
  expect_near(is<values>(read(life, values{0.5, 1})).at(1), at_one);
  const std::array times{0.5, 1.0};
  values out(2);
  read(life, times, out);
  expect_near(out[1], at_one);
  read(life, std::span(times).last(1), std::span(out).first(1));
  expect_near(out[0], at_one);
  const Eigen::ArrayXd column = Eigen::ArrayXd::Ones(2);
  expect_near(is<Eigen::ArrayXd>(read(life, column))[1], at_one);
}

void curves() {
  const double r = std::exp(-2);
  forms([](auto&&... arguments) { return survival(arguments...); }, r);
  forms([](auto&&... arguments) { return cdf(arguments...); }, 1 - r);
  forms([](auto&&... arguments) { return pdf(arguments...); }, 2 * r);
  forms([](auto&&... arguments) { return hazard(arguments...); }, 2);
  forms([](auto&&... arguments) { return cumulative_hazard(arguments...); }, 2);
  forms([](auto&&... arguments) { return log_survival(arguments...); }, -2);
}

void braced_times() {
  const life_type life{2};
  const double r = std::exp(-2);
  expect_near(ol::survival(life, {0.5, 1.0, 2.0}).at(1), r);
  expect_near(ol::cdf(life, {0.5, 1.0, 2.0}).at(1), 1 - r);
  expect_near(ol::pdf(life, {0.5, 1.0, 2.0}).at(1), 2 * r);
  expect_near(ol::hazard(life, {0.5, 1.0, 2.0}).at(1), 2);
  expect_near(ol::cumulative_hazard(life, {0.5, 1.0, 2.0}).at(1), 2);
  expect_near(ol::log_survival(life, {0.5, 1.0, 2.0}).at(1), -2);
}

void other_types() {
  const life_type life{2};
  const Eigen::MatrixXd grid = Eigen::MatrixXd::Ones(2, 3);
  expect_near(is<Eigen::ArrayXXd>(ol::survival(life, 2 * grid))(1, 2), std::exp(-4));
  expect(std::abs(is<float>(ol::hazard(ol::exponential{2.0F}, 1)) - 2) < 1e-5F);
  double (*const point)(const life_type&, const double&) = ol::survival<life_type>;
  expect_near(point(life, 1), std::exp(-2));
}

void quantiles() {
  const life_type life{2};
  expect_near(quantile(life, 0.75), std::numbers::ln2);
  expect_near(upper_quantile(life, 0.25), std::numbers::ln2);
  expect_near(median(life), std::numbers::ln2 / 2);
  expect_near(rated_life(life), -std::log(0.9) / 2);
  expect_near(ol::rated_life(life, 0.75), std::numbers::ln2);
  std::mt19937_64 engine(1);
  expect(is<double>(sample(life, engine)) > 0 && is<values>(ol::sample(life, engine, 3)).size() == 3);
}

void moments() {
  const life_type life{2};
  expect_near(mean(life), 0.5);
  expect_near(variance(life), 0.25);
  expect_near(standard_deviation(life), 0.5);
  expect_near(moment(life, 3), 0.75);
  expect_near(central_moment(life, 3), 0.25);
  expect_near(is<ol::estimate<>>(estimate_mean(life)).value, 0.5);
  expect_near(ol::estimate_mean(life, 1e-8).value, 0.5);
  expect_near(ol::estimate_mean(life, std::nullopt).value, 0.5);
  expect_near(is<ol::estimate<>>(estimate_variance(life)).value, 0.25);
  expect_near(ol::estimate_variance(life, 1e-8).value, 0.25);
  expect_near(ol::estimate_variance(life, {}).value, 0.25);
}

void conditional() {
  const life_type life{2};
  const double r = std::exp(-2);
  expect_near(mean_residual_life(life, 1), 0.5);
  expect_near(conditional_survival(life, 3, 1), r);
  expect_near(failure_probability(life, 1, 2), r - r * r);
  expect_near(average_failure_rate(life, 1, 2), 2);
  expect_near(expected_failures(life, 100, 1), 100 * (1 - r));
  expect_near(is<ol::estimate<>>(numerical_hazard(life, 1)).value, 2);
  expect_near(forward_difference_hazard(life, 3, 1), 1 - r);
}

void rate_units() {
  expect_near(ol::to_fit(1e-6), 1000);
  expect_near(ol::from_fit(1000), 1e-6);
  expect_near(ol::to_percent_per_1000_hours(1e-5), 1);
  expect_near(ol::from_percent_per_1000_hours(1), 1e-5);
  is<float>(ol::to_fit(1e-6F));
}

void use() {
  curves();
  braced_times();
  other_types();
  quantiles();
  moments();
  conditional();
  rate_units();
}

}  // namespace released_measures
