#include <cmath>
#include <vector>

#include <outlast/numeric/estimate.hpp>
#include <outlast/numeric/integrate.hpp>
#include <outlast/numeric/print.hpp>

#include "expect.hpp"

namespace released_numeric {

namespace ol = outlast;
using namespace released;

void results() {
  const auto [value, error] = ol::estimate<>{1, 0.5};
  expect(is<double>(value) == 1 && is<double>(error) == 0.5);
  const auto [lower, upper] = ol::interval<>{1, 2};
  expect(is<double>(lower) == 1 && is<double>(upper) == 2);
  is<ol::estimate<double>>(ol::estimate{1.0, 0.5});
  is<ol::interval<float>>(ol::interval{1.0F, 2.0F});
  expect_prints(ol::estimate<double>{.value = 1, .error = 0.5});
  expect_prints(ol::interval<double>{.lower = 1, .upper = 2});
}

void integrals() {
  const auto decay = [](double t) { return std::exp(-std::abs(t)); };
  expect_near(is<ol::estimate<>>(ol::integrate(decay, 0, 1)).value, 1 - std::exp(-1));
  expect_near(ol::integrate(decay, 0, infinity, {.tolerance = 1e-8}).value, 1);
  expect_near(ol::integrate(decay, -1, 1, {.kinks = {0}}).value, 2 - 2 * std::exp(-1));
  const ol::integration_options<> options{1e-8, {0}};
  expect_near(integrate(decay, -1, 1, options).value, 2 - 2 * std::exp(-1));
  const auto [tolerance, kinks] = ol::integration_options<double>{};
  expect(is<double>(tolerance) > 0 && is<std::vector<double>>(kinks).empty());
  is<ol::integration_options<double>>(ol::integration_options{1e-8});
}

void use() {
  results();
  integrals();
}

}  // namespace released_numeric
