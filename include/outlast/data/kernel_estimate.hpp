// A smooth lifetime from complete data: a normal life around each observation.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

#include <outlast/distributions/normal.hpp>
#include <outlast/systems/mixture.hpp>

namespace outlast {

/// Silverman's rule, as R's `bw.nrd0`: 0.9 min(standard deviation, interquartile range / 1.34) n^(-1/5).
[[nodiscard]] inline double silverman_bandwidth(std::vector<double> times) {
  const detail::question_checks check{"silverman_bandwidth"};
  const auto count =
      static_cast<double>(check.require(times.size() > 1, "the number of times", "at least 2", times.size()));
  double mean = 0;
  for (const double time : times) {
    mean += check.finite("a time", time) / count;
  }
  std::ranges::sort(times);
  if (times.front() == times.back()) {
    check.fail("the times are all equal, so they suggest no bandwidth");
  }
  const double range = times.back() - times.front();
  const double squares = std::accumulate(times.begin(), times.end(), 0.0, [&](double sum, double time) {
    return sum + std::pow((time - mean) / range, 2);
  });
  const double deviation = range * std::sqrt(squares / (count - 1));
  const auto quartile = [&](double p) {
    const auto below = static_cast<std::size_t>(p * (count - 1));
    return std::lerp(times[below], times[below + 1], p * (count - 1) - static_cast<double>(below));
  };
  const double spread = (quartile(0.75) - quartile(0.25)) / 1.34;
  return 0.9 * (spread > 0 ? std::min(deviation, spread) : deviation) * std::pow(count, -0.2);
}

/// The Gaussian kernel estimate, which reaches below zero. A point costs one normal life for each distinct
/// time, so `tabulate` a large one.
[[nodiscard]] inline lifetime auto kernel_estimate(std::vector<double> times, std::optional<double> bandwidth = {}) {
  const detail::parameter_checks check{"kernel_estimate"};
  check.require(!times.empty(), "the number of times", "at least 1", times.size());
  std::ranges::for_each(times, [&](double time) { check.finite("a time", time); });
  const double width = bandwidth ? check.positive("bandwidth", *bandwidth) : silverman_bandwidth(times);
  std::ranges::sort(times);
  std::vector<normal<double>> bumps;
  std::vector<double> weights;
  for (auto first = times.begin(); first != times.end();) {
    const auto end = std::upper_bound(first, times.end(), *first);
    bumps.emplace_back(*first, width);
    weights.push_back(static_cast<double>(end - first) / static_cast<double>(times.size()));
    first = end;
  }
  return mixture(weights, bumps);
}

}  // namespace outlast
