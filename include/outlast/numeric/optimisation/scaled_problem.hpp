// A constrained problem in coordinates where a step of 1 is a large change, whatever the units.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include <Eigen/Core>

namespace outlast::detail {

/// A parameter is scale * e^y if its lower bound is positive, and otherwise scale * sinh(y), which is
/// logarithmic far from 0 and can cross it.
struct scaled_problem {
  /// The objective and then each constraint. Nothing where they are not defined.
  std::function<std::optional<Eigen::VectorXd>(const std::vector<double>&)> functions;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> scale;

  [[nodiscard]] Eigen::VectorXd coordinates(const std::vector<double>& x) const {
    Eigen::VectorXd y(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
      y[static_cast<Eigen::Index>(i)] =
          lower[i] > 0 ? std::log(x[i]) - std::log(scale[i]) : std::asinh(x[i] / scale[i]);
    }
    return y;
  }

  /// A parameter within rounding of a bound is put on it.
  [[nodiscard]] std::vector<double> parameters(const Eigen::VectorXd& y) const {
    std::vector<double> x(scale.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double each = y[static_cast<Eigen::Index>(i)];
      x[i] = std::clamp(scale[i] * (lower[i] > 0 ? std::exp(each) : std::sinh(each)), lower[i], upper[i]);
      for (const double bound : {lower[i], upper[i]}) {
        x[i] = std::abs(x[i] - bound) < 1e-14 * std::abs(x[i]) ? bound : x[i];
      }
    }
    return x;
  }

  [[nodiscard]] std::optional<Eigen::VectorXd> at(const Eigen::VectorXd& y) const { return functions(parameters(y)); }

  /// The derivatives of all functions, by differences that stay within the bounds: of first order, or if
  /// `exact`, of fourth. Nothing if the functions are not defined around `y`.
  [[nodiscard]] std::optional<Eigen::MatrixXd> jacobian(const Eigen::VectorXd& y, const Eigen::VectorXd& here,
                                                        bool exact) const {
    const Eigen::VectorXd below = y - coordinates(lower);
    const Eigen::VectorXd above = coordinates(upper) - y;
    Eigen::MatrixXd result = Eigen::MatrixXd::Zero(here.size(), y.size());
    for (Eigen::Index i = 0; i < y.size(); ++i) {
      const double room = std::max(below[i], above[i]);
      if (room > 0) {
        const double side = above[i] >= below[i] ? 1 : -1;
        const auto column =
            exact ? fourth_order(y, here, i, side * std::min(1e-3, room / 4), std::min(below[i], above[i]))
                  : first_order(y, here, i, side * std::min(1e-6, room));
        if (!column) {
          return std::nullopt;
        }
        result.col(i) = *column;
      }
    }
    return result;
  }

 private:
  [[nodiscard]] std::optional<Eigen::VectorXd> change(Eigen::VectorXd y, const Eigen::VectorXd& here, Eigen::Index i,
                                                      double step) const {
    y[i] += step;
    const std::optional<Eigen::VectorXd> there = at(y);
    return there ? std::optional<Eigen::VectorXd>(*there - here) : std::nullopt;
  }

  [[nodiscard]] std::optional<Eigen::VectorXd> first_order(const Eigen::VectorXd& y, const Eigen::VectorXd& here,
                                                           Eigen::Index i, double step) const {
    const std::optional<Eigen::VectorXd> rise = change(y, here, i, step);
    return rise ? std::optional<Eigen::VectorXd>(*rise / step) : std::nullopt;
  }

  /// Shortens the step while the result of second order differs much, as it does for a steep function.
  [[nodiscard]] std::optional<Eigen::VectorXd> fourth_order(const Eigen::VectorXd& y, const Eigen::VectorXd& here,
                                                            Eigen::Index i, double step, double room) const {
    struct tap {
      double offset, fourth, second;
    };
    constexpr std::array<tap, 4> central{
        {{1, 2.0 / 3, 0.5}, {-1, -2.0 / 3, -0.5}, {2, -1.0 / 12, 0}, {-2, 1.0 / 12, 0}}};
    constexpr std::array<tap, 4> one_sided{{{1, 4, 2}, {2, -3, -0.5}, {3, 4.0 / 3, 0}, {4, -0.25, 0}}};
    std::optional<Eigen::VectorXd> result;
    for (int attempt = 0; attempt < 4; ++attempt, step /= 8) {
      Eigen::ArrayXd fourth = Eigen::ArrayXd::Zero(here.size());
      Eigen::ArrayXd second = fourth;
      Eigen::ArrayXd size = 1e-9 * here.array().abs();
      const bool defined = std::ranges::all_of(room > 2 * std::abs(step) ? central : one_sided, [&](const tap& each) {
        const std::optional<Eigen::VectorXd> rise = change(y, here, i, each.offset * step);
        if (rise) {
          fourth += each.fourth * rise->array();
          second += each.second * rise->array();
          size += rise->array().abs();
        }
        return rise.has_value();
      });
      result = defined ? std::optional<Eigen::VectorXd>(fourth / step) : std::nullopt;
      if (defined && ((fourth - second).abs() <= 1e-4 * size).all()) {
        break;
      }
    }
    return result;
  }
};

}  // namespace outlast::detail
