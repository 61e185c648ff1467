// Confidence intervals for any smooth function of a fit's coordinates.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numbers>
#include <utility>

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <outlast/core/on_demand.hpp>
#include <outlast/data/detail/likelihood.hpp>
#include <outlast/numeric/estimate.hpp>

namespace outlast::detail {

using coordinate_function = std::function<double(const coordinates&)>;

/// The change in `function` per standard error along each axis of the peak. Its norm is the function's own standard
/// error.
template <on_demand = void>
vector2 gradient_in_errors(const likelihood_peak& peak, const coordinate_function& function) {
  vector2 result;
  for (std::size_t axis = 0; axis < 2 && peak.spread[axis].norm() != 0; ++axis) {
    const vector2& error = peak.spread[axis];
    const double step = std::min(0.1, 1e-3 * std::max(std::abs(peak.at[1]), 1e-2) / error.norm());
    const auto rise = [&](double times) {
      return function(peak.at + times * step * error) - function(peak.at - times * step * error);
    };
    result[axis] = (8 * rise(1) - rise(2)) / (12 * step);
  }
  return result;
}

/// The region in which the log-likelihood is within z^2 / 2 of its peak. A function's least and greatest
/// values there are the ends of its likelihood-ratio interval.
template <on_demand = void>
class likelihood_region {
 public:
  likelihood_region(const likelihood& model, const likelihood_peak& peak, double z)
      : model_(&model), peak_(&peak), z_(z) {}

  [[nodiscard]] interval<> range_of(const coordinate_function& function) const {
    const auto on_edge = [&](double angle) { return function(edge_towards(angle)); };
    if (model_->has_one_parameter()) {
      const auto [lower, upper] = std::minmax({on_edge(0), on_edge(std::numbers::pi)});
      return {lower, upper};
    }
    constexpr int directions = 16;
    constexpr double turn = 2 * std::numbers::pi / directions;
    std::array<double, directions> values{};
    std::generate(values.begin(), values.end(), [&, i = 0]() mutable { return on_edge(turn * i++); });
    const auto refine = [&](const double* best, double sign) {
      const double angle = turn * static_cast<double>(best - values.data());
      const auto lowered = [&](double other) { return sign * std::clamp(on_edge(other), -1e100, 1e100); };
      const double found = sign * boost::math::tools::brent_find_minima(lowered, angle - turn, angle + turn, 22).second;
      // So far out, the region is open: the data set no limit on that side.
      return std::abs(found - function(peak_->at)) > 1e9 * z_ * gradient_in_errors(*peak_, function).norm()
                 ? -sign * infinity<double>()
                 : found;
    };
    return {refine(&*std::ranges::min_element(values), 1), refine(&*std::ranges::max_element(values), -1)};
  }

 private:
  /// The last point inside, if the family ends before the likelihood has fallen that far.
  [[nodiscard]] coordinates edge_towards(double angle) const {
    const coordinates direction = product(peak_->spread, {std::cos(angle), std::sin(angle)});
    const auto excess = [&](double radius) {
      return std::sqrt(2 * std::max(peak_->value - model_->value(peak_->at + radius * direction), 0.0)) - z_;
    };
    double inner = 0;
    double outer = z_;
    double beyond = excess(outer);
    for (int doublings = 0; beyond < 0 && doublings < 60; ++doublings) {
      inner = std::exchange(outer, 2 * outer);
      beyond = excess(outer);
    }
    for (int halvings = 0; !(beyond < 1e3) && halvings < 50; ++halvings) {
      const double middle = (inner + outer) / 2;
      const double there = excess(middle);
      (there < 0 ? inner : outer) = middle;
      beyond = there < 0 ? beyond : there;
    }
    if (beyond >= 0 && beyond < 1e3) {
      std::uintmax_t most = 100;
      inner = boost::math::tools::toms748_solve(excess, inner, outer, excess(inner), beyond,
                                                boost::math::tools::eps_tolerance<double>(36), most)
                  .first;
    }
    return peak_->at + inner * direction;
  }

  const likelihood* model_;
  const likelihood_peak* peak_;
  double z_;
};

}  // namespace outlast::detail
