#include <cmath>
#include <concepts>
#include <numbers>
#include <stdexcept>
#include <type_traits>

#include <boost/math/distributions/triangular.hpp>

#include <outlast/core/print.hpp>
#include <outlast/distributions/exponential.hpp>
#include <outlast/distributions/fixed_probability.hpp>
#include <outlast/distributions/from_boost.hpp>
#include <outlast/distributions/from_function.hpp>
#include <outlast/distributions/gamma_life.hpp>
#include <outlast/distributions/logistic.hpp>
#include <outlast/distributions/loglogistic.hpp>
#include <outlast/distributions/lognormal.hpp>
#include <outlast/distributions/normal.hpp>
#include <outlast/distributions/weibull.hpp>
#include <outlast/measures/point.hpp>

#include "expect.hpp"

namespace released_distributions {

namespace ol = outlast;
using namespace released;

static_assert(!std::is_convertible_v<double, ol::exponential<>> &&
              !std::is_convertible_v<double, ol::fixed_probability<>>);
static_assert(ol::function_of_time<double (*)(double)> && !ol::function_of_time<double>);
static_assert(ol::boost_distribution<boost::math::triangular> && !ol::boost_distribution<ol::weibull<>>);

template <template <class> class Family>
void two_parameters(const Family<double>& life, double t, double wanted) {
  static_assert(std::same_as<typename Family<double>::real_type, double>);
  const Family<double> same = {2, 3.0};
  expect(life == same && life != Family<double>(3, 2));
  expect_near(survival(life, t), wanted);
  expect_prints(life);
}

void shapes_and_scales() {
  const auto wear = is<ol::weibull<>>(ol::weibull{2, 3});
  expect(is<double>(wear.shape()) == 2 && is<double>(wear.scale()) == 3);
  two_parameters(wear, 3, std::exp(-1));
  const auto stages = is<ol::gamma_life<>>(ol::gamma_life{2, 3});
  expect(is<double>(stages.shape()) == 2 && is<double>(stages.scale()) == 3);
  two_parameters(stages, 3, 2 * std::exp(-1));
  const auto odds = is<ol::loglogistic<>>(ol::loglogistic{2, 3});
  expect(is<double>(odds.shape()) == 2 && is<double>(odds.scale()) == 3);
  two_parameters(odds, 6, 0.2);
  expect(is<ol::weibull<float>>(ol::weibull{2, 3.0F}).scale() == 3);
  expect_throw<std::invalid_argument>([] { return ol::weibull{-1, 1}; });
}

void locations() {
  const auto logs = is<ol::lognormal<>>(ol::lognormal{2, 3});
  expect(is<double>(logs.mu()) == 2 && is<double>(logs.sigma()) == 3);
  two_parameters(logs, std::exp(2), 0.5);
  const auto bell = is<ol::normal<>>(ol::normal{2, 3});
  expect(is<double>(bell.mean()) == 2 && is<double>(bell.deviation()) == 3);
  two_parameters(bell, 2, 0.5);
  const auto sigmoid = is<ol::logistic<>>(ol::logistic{2, 3});
  expect(is<double>(sigmoid.location()) == 2 && is<double>(sigmoid.scale()) == 3);
  two_parameters(sigmoid, 5, 1 / (1 + std::numbers::e));
}

void one_parameter() {
  const auto constant = is<ol::exponential<>>(ol::exponential{2});
  expect(is<ol::exponential<>::real_type>(constant.rate()) == 2 && constant != ol::exponential<double>(1));
  expect(constant == is<ol::exponential<double>>(ol::exponential_from_mean(0.5)));
  const auto demand = is<ol::fixed_probability<>>(ol::fixed_probability{0.75});
  expect_near(is<ol::fixed_probability<>::real_type>(demand.reliability()), 0.75);
  expect_near(demand.unreliability(), 0.25);
  expect_near(survival(is<ol::fixed_probability<double>>(ol::fixed_probability_of_failure(0.25)), 1), 0.75);
  expect_prints(demand);
}

void other_parameters() {
  expect_near(is<ol::weibull<>>(ol::weibull_from_rate(2, 0.25)).scale(), 4);
  expect_near(is<ol::weibull<>>(ol::weibull_from_coefficient(2, 0.25)).scale(), 2);
  expect_near(cdf(is<ol::weibull<>>(ol::weibull_from_rated_life(2, 10)), 10), 0.1);
  expect_near(cdf(ol::weibull_from_rated_life(2, 10, 0.5), 10), 0.5);
}

void functions() {
  const auto rising = [](double t) { return t; };
  const auto falling = [](double t) { return std::exp(-t); };
  expect_near(ol::survival(ol::from_hazard(rising), 2), std::exp(-2));
  expect_near(ol::survival(ol::from_hazard(rising, {.kinks = {1}}), 2), std::exp(-2));
  expect_near(ol::survival(ol::from_cumulative_hazard(rising), 2), std::exp(-2));
  expect_near(ol::survival(ol::from_cumulative_hazard(rising, {0, infinity, {1}}), 2), std::exp(-2));
  expect_near(ol::survival(ol::from_survival(falling), 2), std::exp(-2));
  expect_near(ol::survival(ol::from_survival(falling, ol::support<>{}), 2), std::exp(-2));
  const boost::math::triangular peak(0, 1, 2);
  expect_near(ol::survival(ol::from_boost(peak), 1), 0.5);
  expect_near(ol::survival(ol::from_boost(peak, {1}), 1.5), 0.125);
  expect_prints(ol::from_hazard(rising));
}

void use() {
  shapes_and_scales();
  locations();
  one_parameter();
  other_parameters();
  functions();
}

}  // namespace released_distributions
