#include <cmath>
#include <concepts>
#include <stdexcept>
#include <string>
#include <vector>

#include <outlast/core/error.hpp>
#include <outlast/core/lifetime.hpp>
#include <outlast/core/limit_error.hpp>
#include <outlast/core/print.hpp>
#include <outlast/core/real.hpp>
#include <outlast/distributions/exponential.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/version.hpp>

#include "expect.hpp"

namespace outlast {
class accuracy_error;
class limit_error;
}  // namespace outlast

namespace released_core {

namespace ol = outlast;
using namespace released;

#if !defined(OUTLAST_VERSION_MAJOR) || !defined(OUTLAST_VERSION_MINOR) || !defined(OUTLAST_VERSION_PATCH)
#error "A part of the version is missing"
#endif
#if OUTLAST_VERSION < 100 || \
    OUTLAST_VERSION != OUTLAST_VERSION_MAJOR * 10000 + OUTLAST_VERSION_MINOR * 100 + OUTLAST_VERSION_PATCH
#error "The version is before 0.1.0, or is not made of its parts"
#endif

struct by_survival {
  double rate = 2;
  double survival(double t) const { return std::exp(-rate * t); }
};

struct by_hazard {
  double rate = 2;
  double hazard(double /*t*/) const { return rate; }
};

struct by_cumulative_hazard {
  double rate = 2;
  double cumulative_hazard(double t) const { return rate * t; }
};

struct uniform {
  double end = 4;
  double survival(double t) const { return 1 - t / end; }
  double cdf(double t) const { return t / end; }
  double pdf(double /*t*/) const { return 1 / end; }
  ol::support<> support() const { return {.upper = end}; }
};

static_assert(ol::lifetime<by_survival> && ol::lifetime<ol::exponential<>> && !ol::lifetime<double>);
static_assert(std::same_as<ol::real_t<by_hazard>, double> && std::same_as<ol::real_t<ol::exponential<float>>, float>);
static_assert(ol::real<float> && ol::real<double> && ol::real<long double> && !ol::real<int>);
static_assert(ol::number<int> && ol::number<double> && !ol::number<std::string>);
static_assert(std::derived_from<ol::accuracy_error, std::runtime_error>);
static_assert(std::derived_from<ol::limit_error, std::runtime_error>);

void supports() {
  const ol::support<> whole;
  expect(whole.lower == 0 && whole.upper == infinity && whole.kinks.empty());
  const auto [lower, upper, kinks] = ol::support<double>{1, 3, {2}};
  expect(is<double>(lower) == 1 && is<double>(upper) == 3 && is<std::vector<double>>(kinks).at(0) == 2);
  expect(ol::support<>{.lower = 1, .upper = 3, .kinks = {2}}.upper == 3);
  is<ol::support<double>>(ol::support{1.0, 3.0});
}

void lives_of_your_own() {
  expect_near(ol::cdf(by_survival{}, 1), 1 - std::exp(-2));
  expect_near(ol::survival(by_hazard{}, 1), std::exp(-2));
  expect_near(ol::hazard(by_cumulative_hazard{}, 1), 2);
  expect_near(ol::pdf(uniform{}, 1), 0.25);
  expect_near(ol::survival(uniform{}, 5), 0);
}

void use() {
  supports();
  lives_of_your_own();
  expect(std::string(ol::accuracy_error("rough").what()) == "rough");
  expect(std::string(ol::limit_error(std::string("large")).what()) == "large");
  expect_prints(ol::exponential{1});
  std::ostringstream out;
  ol::operator<<(out, ol::exponential{1});
}

}  // namespace released_core
