// A renewal curve beside the Riemann-Stieltjes recursion, and the growth of a birth-death chain's time.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <numeric>
#include <string>
#include <vector>

#include <outlast/distributions/weibull.hpp>
#include <outlast/repair/machine_repair.hpp>
#include <outlast/repair/renewal.hpp>

#include "compare.hpp"

namespace {

constexpr std::size_t curve_points = 1000;
constexpr double renewal_horizon = 10;

std::vector<double> renewal_curve(double shape) {
  std::vector<double> counts(curve_points);
  outlast::renewal_function(outlast::weibull{shape, 1}, bench::evenly(0, renewal_horizon, curve_points), counts);
  return counts;
}

/// Xie's midpoint recursion, with `substeps` steps from one point of the curve to the next.
std::vector<double> riemann_stieltjes(double shape, std::size_t substeps) {
  const std::size_t steps = curve_points * substeps;
  const auto failed = [&](double step) {
    return -std::expm1(-std::pow(step * renewal_horizon / static_cast<double>(steps), shape));
  };
  std::vector<double> midpoints;
  std::vector<double> rises;
  std::vector<double> counts;
  midpoints.push_back(failed(0.5));
  double count = 0;
  for (std::size_t i = 1; i <= steps; ++i) {
    const double earlier = std::transform_reduce(rises.begin(), rises.end(), midpoints.rbegin(), 0.0);
    rises.push_back((failed(static_cast<double>(i)) + earlier - count) / (1 - midpoints.front()));
    midpoints.push_back(failed(static_cast<double>(i) + 0.5));
    count += rises.back();
    if (i % substeps == 0) {
      counts.push_back(count);
    }
  }
  return counts;
}

/// Doubles the recursion's steps until all its points are within 1e-6, or it has 128,000.
void compare_renewal(const std::string& name, double shape) {
  const std::vector<double> exact = renewal_curve(shape);
  const auto larger = [](double a, double b) { return std::max(a, b); };
  const auto apart = [](double theirs, double ours) { return std::abs(theirs / ours - 1); };
  std::size_t substeps = 1;
  double error = 0;
  for (;; substeps *= 2) {
    const std::vector<double> counts = riemann_stieltjes(shape, substeps);
    error = std::transform_reduce(counts.begin(), counts.end(), exact.begin(), 0.0, larger, apart);
    if (error <= 1e-6 || substeps == 128) {
      break;
    }
  }
  const double theirs = bench::best_seconds(2, [&] { riemann_stieltjes(shape, substeps); });
  const double ours = bench::best_seconds(5, [&] { renewal_curve(shape); });
  std::printf("Renewal curve, %s: %.4f s; the recursion is within %.1e after %zu steps and %.4f s, ratio %.2f\n",
              name.c_str(), ours, error, substeps * curve_points, theirs, theirs / ours);
}

double mean_down(std::int64_t machines) { return outlast::machine_repair({machines, 10, 1e-5, 1}).mean_down(); }

}  // namespace

void bench::add_repair() {
  compare_renewal("shape 0.5", 0.5);
  compare_renewal("shape 1.5", 1.5);
  compare_renewal("shape 3", 3);
  add("birth_death/1e5", [] { return mean_down(100'000); });
  add("birth_death/1e6", [] { return mean_down(1'000'000); });
  compare("birth_death/1e6", "birth_death/1e5");
}
