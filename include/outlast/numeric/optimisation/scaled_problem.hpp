// A constrained problem in coordinates where a step of 1 is a large change, whatever the units.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/numeric/optimisation/dense.hpp>

namespace outlast::detail {

/// A parameter is scale * e^y if its lower bound is positive, and otherwise scale * sinh(y), which is
/// logarithmic far from 0 and can cross it.
template <on_demand = void>
struct scaled_problem {
  /// The objective and then each constraint. Nothing where they are not defined.
  std::function<std::optional<dense_vector>(const std::vector<double>&)> functions;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> scale;

  [[nodiscard]] dense_vector coordinates(const std::vector<double>& x) const {
    dense_vector y(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
      y[i] = lower[i] > 0 ? std::log(x[i]) - std::log(scale[i]) : std::asinh(x[i] / scale[i]);
    }
    return y;
  }

  /// A parameter within rounding of a bound is put on it.
  [[nodiscard]] std::vector<double> parameters(const dense_vector& y) const {
    std::vector<double> x(scale.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] = std::clamp(scale[i] * (lower[i] > 0 ? std::exp(y[i]) : std::sinh(y[i])), lower[i], upper[i]);
      for (const double bound : {lower[i], upper[i]}) {
        x[i] = std::abs(x[i] - bound) < 1e-14 * std::abs(x[i]) ? bound : x[i];
      }
    }
    return x;
  }

  [[nodiscard]] std::optional<dense_vector> at(const dense_vector& y) const { return functions(parameters(y)); }

  /// The derivatives of all functions, by differences that stay within the bounds: of first order, or if
  /// `exact`, of fourth. Nothing if the functions are not defined around `y`.
  [[nodiscard]] std::optional<dense_matrix> jacobian(const dense_vector& y, const dense_vector& here,
                                                     bool exact) const {
    const dense_vector below = y - coordinates(lower);
    const dense_vector above = coordinates(upper) - y;
    dense_matrix result(here.size(), y.size());
    for (std::size_t i = 0; i < y.size(); ++i) {
      const double room = std::max(below[i], above[i]);
      if (room > 0) {
        const double side = above[i] >= below[i] ? 1 : -1;
        const auto column =
            exact ? fourth_order(y, here, i, side * std::min(1e-3, room / 4), std::min(below[i], above[i]))
                  : first_order(y, here, i, side * std::min(1e-6, room));
        if (!column) {
          return std::nullopt;
        }
        for (std::size_t f = 0; f < here.size(); ++f) {
          result(f, i) = (*column)[f];
        }
      }
    }
    return result;
  }

 private:
  [[nodiscard]] std::optional<dense_vector> change(dense_vector y, const dense_vector& here, std::size_t i,
                                                   double step) const {
    y[i] += step;
    const std::optional<dense_vector> there = at(y);
    return there ? std::optional<dense_vector>(*there - here) : std::nullopt;
  }

  [[nodiscard]] std::optional<dense_vector> first_order(const dense_vector& y, const dense_vector& here, std::size_t i,
                                                        double step) const {
    const std::optional<dense_vector> rise = change(y, here, i, step);
    return rise ? std::optional<dense_vector>(*rise / step) : std::nullopt;
  }

  /// Shortens the step while the result of second order differs much, as it does for a steep function.
  [[nodiscard]] std::optional<dense_vector> fourth_order(const dense_vector& y, const dense_vector& here, std::size_t i,
                                                         double step, double room) const {
    struct tap {
      double offset, fourth, second;
    };
    constexpr std::array<tap, 4> central{
        {{1, 2.0 / 3, 0.5}, {-1, -2.0 / 3, -0.5}, {2, -1.0 / 12, 0}, {-2, 1.0 / 12, 0}}};
    constexpr std::array<tap, 4> one_sided{{{1, 4, 2}, {2, -3, -0.5}, {3, 4.0 / 3, 0}, {4, -0.25, 0}}};
    std::optional<dense_vector> result;
    for (int attempt = 0; attempt < 4; ++attempt, step /= 8) {
      dense_vector fourth(here.size());
      dense_vector second(here.size());
      dense_vector size = dense_vector::of(here.size(), [&](std::size_t f) { return 1e-9 * std::abs(here[f]); });
      const auto add = [&](const tap& each) {
        const std::optional<dense_vector> rise = change(y, here, i, each.offset * step);
        for (std::size_t f = 0; rise && f < here.size(); ++f) {
          fourth[f] += each.fourth * (*rise)[f];
          second[f] += each.second * (*rise)[f];
          size[f] += std::abs((*rise)[f]);
        }
        return rise.has_value();
      };
      const std::array<tap, 4>& taps = room > 2 * std::abs(step) ? central : one_sided;
      const bool defined = std::all_of(taps.begin(), taps.end(), add);
      result = defined ? std::optional<dense_vector>(fourth / step) : std::nullopt;
      bool agree = defined;
      for (std::size_t f = 0; f < here.size(); ++f) {
        agree = agree && std::abs(fourth[f] - second[f]) <= 1e-4 * size[f];
      }
      if (agree) {
        break;
      }
    }
    return result;
  }
};

}  // namespace outlast::detail
