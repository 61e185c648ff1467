#include <cmath>
#include <cstddef>
#include <numbers>
#include <stdexcept>
#include <vector>

#include <outlast/design/optimise.hpp>
#include <outlast/design/solve.hpp>
#include <outlast/distributions.hpp>
#include <outlast/systems/redundancy.hpp>

#include "support/catch.hpp"
#include "support/models.hpp"

namespace optimise_test {

namespace ol = outlast;
using life = ol::any_lifetime<double>;
using point = std::vector<double>;
using reason = ol::design_error::reason;
using testing::infinity;
using testing::near;

template <class Call>
ol::design_error error_of(const Call& call) {
  try {
    static_cast<void>(call());
  } catch (const ol::design_error& error) {
    return error;
  }
  throw std::logic_error("nothing was thrown");
}

TEST_CASE("a target is met from a guess alone, however far off", "[design]") {
  const life pumps = testing::model("(parallel (copies 3 (weibull 0.5 1)))");
  const auto plant = [&](double rate) -> life { return ol::series(std::vector<life>{pumps, ol::exponential{rate}}); };
  for (const double guess : {1e-9, 0.5, 1e9}) {
    CHECK(near(ol::solve_for(plant, ol::measure::mean, 1.80792398792195, guess), 0.290556697552, 1e-9));
    CHECK(near(ol::solve_for(plant, ol::measure::mean, 2.15891407219223, guess), 0.207460630593, 1e-9));
  }
  const auto wearing = [](double scale) { return ol::weibull{3, scale}; };
  CHECK(near(ol::solve_for(wearing, ol::measure::rated_life(), 7e4, 1), 7e4 / std::cbrt(-std::log(0.9)), 1e-9));
  CHECK(
      near(ol::solve_for(wearing, ol::measure::survival(1000), 0.5, 1e-3), 1000 / std::cbrt(std::numbers::ln2), 1e-9));
  CHECK(near(ol::solve_for(wearing, ol::measure::cdf(1), 1e-30, 1), 1e10, 1e-9));
  CHECK(near(ol::solve_for([](double x) { return ol::normal{x, 1}; }, ol::measure::mean, -7, 3), -7, 1e-9));
  CHECK(near(ol::solve_for([](double p) { return ol::fixed_probability{p}; }, ol::measure::survival(1), 0.999999, 0.1),
             0.999999, 1e-9));
  CHECK(near(ol::solve_for([](double shape) { return ol::loglogistic{shape, 1}; }, ol::measure::mean,
                           std::numbers::pi / 2, 0.1),
             2, 1e-9));
  CHECK(near(ol::solve_for([](double x) { return x * x * x; }, 8, 0), 2, 1e-9));

  // The pumps alone last 2 (3 - 3/4 + 1/9) on average.
  const ol::design_error beyond = error_of([&] { return ol::solve_for(plant, ol::measure::mean, 5, 1); });
  CHECK(beyond.why() == reason::unreachable_target);
  CHECK(near(ol::mean(plant(beyond.best_point().at(0))), 85.0 / 18, 1e-9));
  CHECK(error_of([&] { return ol::solve_for(wearing, ol::measure::survival(1), 1, 1); }).why() ==
        reason::unreachable_target);
  CHECK_ERROR(ol::solve_for([](double x) { return std::floor(x); }, 2.5, 1), ol::design_error,
              "outlast::solve_for: the target 2.5 is out of reach: the measure jumps");
  CHECK_ERROR(ol::solve_for(wearing, ol::measure::mean, 1, -1), std::invalid_argument,
              "outlast::weibull: scale must be");
}

ol::optimum best_for_budget(double budget, ol::design_problem problem) {
  const auto system = [](const point& x) {
    const auto pair = ol::weibull_from_rate(1.0 / 3, x[1]);
    return ol::series(ol::weibull_from_rate(1.0 / 3, x[0]), ol::parallel(pair, pair));
  };
  problem.constraints = {ol::equal_to([](const point& x) { return 0.6 + 1 / x[0] + 2 / x[1]; }, budget)};
  return ol::maximise(system, ol::measure::mean, problem);
}

TEST_CASE("the budget problem, from an infeasible start and at any scale", "[design]") {
  for (const double budget : {1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 0.6 + 0x1p-12, 1e7}) {
    for (const point& lower : {point{}, point{0, 0}, point{1e-12, 1e-12}}) {
      INFO("budget " << budget << ", " << (lower.empty() ? -infinity : lower[0]));
      const ol::optimum best = best_for_budget(budget, {.start = {1, 1}, .lower = lower});
      const double spare = budget - 0.6;
      CHECK(near(best.parameters[0], 2.10342618 / spare, 1e-6));
      CHECK(near(best.parameters[1], 3.81253629 / spare, 1e-6));
      CHECK(near(best.value, 0.451788665626 * spare, 1e-9));
      CHECK(near(best.shadow_prices[0], 0.451788665626, 1e-7));
      CHECK(std::abs(best.residuals[0]) < 1e-10 * budget);
    }
  }
  CHECK(
      near(best_for_budget(5, {.start = {1e-6, 1e6}, .lower = {1e-12, 1e-12}}).parameters[0], 2.10342618 / 4.4, 1e-6));
  CHECK(error_of([] { return best_for_budget(0.5, {.start = {1, 1}, .lower = {0, 0}}); }).why() == reason::infeasible);
}

void check_optimum(const ol::optimum& found, double value, const point& parameters) {
  CHECK(std::abs(found.value - value) <= 2e-8 * (1 + std::abs(value)));
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    CHECK(std::abs(found.parameters[i] - parameters[i]) <= 1e-6 * (1 + std::abs(parameters[i])));
  }
}

double square(double x) { return x * x; }

TEST_CASE("Hock and Schittkowski's problems", "[design]") {
  const auto valley = [](const point& x) { return 100 * square(x[1] - x[0] * x[0]) + square(1 - x[0]); };
  SECTION("1") { check_optimum(ol::minimise(valley, {.start = {-2, 1}, .lower = {-infinity, -1.5}}), 0, {1, 1}); }
  SECTION("6") {
    check_optimum(
        ol::minimise([](const point& x) { return square(1 - x[0]); },
                     {.start = {-1.2, 1},
                      .constraints = {ol::equal_to([](const point& x) { return 10 * (x[1] - x[0] * x[0]); }, 0)}}),
        0, {1, 1});
  }
  SECTION("7") {
    const auto ring = [](const point& x) { return square(1 + x[0] * x[0]) + x[1] * x[1]; };
    const ol::optimum found = ol::minimise([](const point& x) { return std::log(1 + x[0] * x[0]) - x[1]; },
                                           {.start = {2, 2}, .constraints = {ol::equal_to(ring, 4)}});
    check_optimum(found, -std::numbers::sqrt3, {0, std::numbers::sqrt3});
    CHECK(near(found.shadow_prices[0], -0.5 / std::numbers::sqrt3, 1e-6));
  }
  SECTION("14") {
    const double root = std::sqrt(7.0);
    check_optimum(
        ol::minimise(
            [](const point& x) { return square(x[0] - 2) + square(x[1] - 1); },
            {.start = {2, 2},
             .constraints = {ol::equal_to([](const point& x) { return x[0] - 2 * x[1]; }, -1),
                             ol::no_more_than([](const point& x) { return x[0] * x[0] / 4 + x[1] * x[1]; }, 1)}}),
        9 - 2.875 * root, {(root - 1) / 2, (root + 1) / 4});
  }
  SECTION("21") {
    const ol::optimum found = ol::minimise(
        [](const point& x) { return x[0] * x[0] / 100 + x[1] * x[1] - 100; },
        {{-1, -1}, {2, -50}, {50, 50}, {ol::no_less_than([](const point& x) { return 10 * x[0] - x[1]; }, 10)}});
    check_optimum(found, -99.96, {2, 0});
    CHECK(std::abs(found.shadow_prices[0]) < 1e-12);
  }
  SECTION("35") {
    const auto bowl = [](const point& x) {
      return 9 - 8 * x[0] - 6 * x[1] - 4 * x[2] + 2 * x[0] * x[0] + 2 * x[1] * x[1] + x[2] * x[2] +
             2 * x[0] * (x[1] + x[2]);
    };
    check_optimum(ol::minimise(bowl, {{0.5, 0.5, 0.5},
                                      {0, 0, 0},
                                      {},
                                      {ol::no_more_than([](const point& x) { return x[0] + x[1] + 2 * x[2]; }, 3)}}),
                  1.0 / 9, {4.0 / 3, 7.0 / 9, 4.0 / 9});
  }
  SECTION("39") {
    check_optimum(
        ol::maximise(
            [](const point& x) { return x[0]; },
            {.start = {2, 2, 2, 2},
             .constraints = {ol::equal_to([](const point& x) { return x[1] - x[0] * x[0] * x[0] - x[2] * x[2]; }, 0),
                             ol::equal_to([](const point& x) { return x[0] * x[0] - x[1] - x[3] * x[3]; }, 0)}}),
        1, {1, 1, 0, 0});
  }
  SECTION("64") {
    const auto cost = [](const point& x) {
      return 5 * x[0] + 50000 / x[0] + 20 * x[1] + 72000 / x[1] + 10 * x[2] + 144000 / x[2];
    };
    check_optimum(
        ol::minimise(cost, {{1, 1, 1},
                            {1e-5, 1e-5, 1e-5},
                            {},
                            {ol::no_more_than([](const point& x) { return 4 / x[0] + 32 / x[1] + 120 / x[2]; }, 1)}}),
        6299.842428, {108.7347, 85.12621, 204.3246});
  }
  SECTION("71") {
    check_optimum(
        ol::minimise(
            [](const point& x) { return x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2]; },
            {{1, 5, 5, 1},
             point(4, 1),
             point(4, 5),
             {ol::no_less_than([](const point& x) { return x[0] * x[1] * x[2] * x[3]; }, 25),
              ol::equal_to([](const point& x) { return x[0] * x[0] + x[1] * x[1] + x[2] * x[2] + x[3] * x[3]; }, 40)}}),
        17.0140173, {1, 4.7429994, 3.8211503, 1.3794082});
  }
}

TEST_CASE("parameters that end up far from the size of their start", "[design]") {
  const auto objective = [](const point& x) {
    return square(std::atan(1e6 * x[0] - 1)) * 1e-3 + square(1e6 * x[0] - 1) + square(x[1] / 1e6 - 3);
  };
  const ol::optimum found = ol::minimise(objective, {.start = {1, 1}});
  CHECK(near(found.parameters[0], 1e-6, 1e-6));
  CHECK(near(found.parameters[1], 3e6, 1e-6));
}

TEST_CASE("a problem without an answer says why, and where it got to", "[design]") {
  const auto first = [](const point& x) { return x[0]; };
  const ol::design_error apart = error_of(
      [&] { return ol::minimise(first, {.start = {5}, .upper = {1}, .constraints = {ol::no_less_than(first, 2)}}); });
  CHECK(apart.why() == reason::infeasible);
  CHECK(apart.best_point() == point{1});
  CHECK(error_of([&] { return ol::maximise(first, {.start = {1}}); }).why() == reason::unbounded);
  const auto part = [](const point& x) { return ol::exponential{x[0]}; };
  CHECK(error_of([&] { return ol::maximise(part, ol::measure::mean, {.start = {1}, .lower = {0}}); }).why() ==
        reason::unbounded);
  CHECK(error_of([&] {
          return ol::maximise(part, ol::measure::survival(1e6), {.start = {1}, .lower = {1e-9}});
        }).why() == reason::not_converged);
  CHECK_ERROR(ol::minimise(first, {.start = {1}, .lower = {0, 0}}), std::invalid_argument,
              "outlast::minimise: the length of lower must be 0 or that of start, got 2");
  CHECK_ERROR(ol::minimise(first, {{1}, {2}, {1}}), std::invalid_argument,
              "outlast::minimise: upper[0] must be at least its lower bound, got 1");
}

}  // namespace optimise_test
