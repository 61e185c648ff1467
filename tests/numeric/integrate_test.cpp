#include <cmath>
#include <numbers>
#include <stdexcept>

#include <outlast/numeric/integrate.hpp>

#include "support/catch.hpp"

namespace integrate_test {

namespace ol = outlast;
using std::numbers::pi;
using testing::infinity;

void check(const ol::estimate<double>& result, double exact, double tolerance = 1e-10) {
  CHECK(testing::near(result.value, exact, tolerance));
  CHECK(std::abs(result.value - exact) <= result.error);
  CHECK(result.error <= 2 * tolerance * std::abs(exact));
}

TEST_CASE("integrate finds the scale by itself", "[numeric]") {
  for (const double unit : {1e-12, 1.0, 1e12}) {
    INFO("unit " << unit);
    const auto bell = [&](double x) { return std::exp(-std::pow((x / unit - 1000) / 10, 2) / 2); };
    check(ol::integrate(bell, 0, infinity), 10 * unit * std::sqrt(2 * pi));
    check(ol::integrate(bell, -infinity, infinity), 10 * unit * std::sqrt(2 * pi));
    check(ol::integrate([&](double x) { return x * x * std::exp(-x / unit); }, 0, infinity), 2 * unit * unit * unit);
    check(ol::integrate([&](double x) { return std::exp(-x / unit); }, 0, 1e9), -unit * std::expm1(-1e9 / unit));
    check(ol::integrate([&](double x) { return 1 / (1 + x * x / unit / unit); }, -infinity, 0), unit * pi / 2);
  }
}

TEST_CASE("integrate copes with singular ends, slow tails, kinks and signs", "[numeric]") {
  check(ol::integrate([](double x) { return std::pow(x, -0.95); }, 0, 1), 20);
  check(ol::integrate([](double x) { return std::log(x); }, 0, 1), -1);
  check(ol::integrate([](double x) { return std::pow(x, -1.05); }, 1, infinity), 20);
  check(ol::integrate([](double x) { return x < 0.3 ? 1.0 : x; }, 0, 1, {.kinks = {0.3}}), 0.755);
  check(ol::integrate([](double x) { return std::abs(x - 0.3); }, 0, 1), 0.29);
  check(ol::integrate([](double x) { return std::sin(x); }, 1, 2), std::cos(1.0) - std::cos(2.0));
  check(ol::integrate([](double x) { return x; }, 1e6, 1e6 + 1), 1e6 + 0.5);
  check(ol::integrate([](double x) { return std::exp(-x); }, 0, infinity, {.tolerance = 1e-4}), 1, 1e-4);
  CHECK(std::abs(ol::integrate([](double x) { return std::sin(x); }, 0, 20 * pi).value) < 40e-10);
  CHECK(ol::integrate([](double x) { return x; }, 2, 2).value == 0);
}

TEST_CASE("integrate throws rather than guess", "[numeric]") {
  const auto reciprocal = [](double x) { return 1 / x; };
  const auto needle = [](double x) { return std::exp(-std::pow((x - 1000) * 1000, 2)); };
  CHECK_ERROR(ol::integrate(reciprocal, 1, infinity), ol::accuracy_error, "outlast::integrate: the integral cannot be");
  CHECK_ERROR(ol::integrate(reciprocal, 0, 1), ol::accuracy_error, "outlast::integrate: the integral cannot be");
  CHECK_ERROR(ol::integrate(needle, 0, infinity), ol::accuracy_error,
              "outlast::integrate: f is zero wherever it was tried");
  check(ol::integrate(needle, 0, infinity, {.tolerance = 1e-8, .kinks = {1000}}), std::sqrt(pi) / 1000, 1e-8);
  CHECK_ERROR(ol::integrate(reciprocal, 2, 1), std::domain_error,
              "outlast::integrate: to must be at least from = 2, got 1");
  CHECK_ERROR(ol::integrate(reciprocal, 1, 2, {.tolerance = 1e-20}), std::domain_error,
              "outlast::integrate: tolerance must be at least");
  CHECK_ERROR(ol::integrate([](double x) { return std::sqrt(x); }, -1, 1), std::domain_error,
              "outlast::integrate: f(-");
}

}  // namespace integrate_test
