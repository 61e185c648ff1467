// Derivatives of a measure with respect to a model's parameters, by automatic differentiation.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include <boost/math/differentiation/autodiff.hpp>

#include <outlast/core/checks.hpp>
#include <outlast/design/design_error.hpp>
#include <outlast/design/measure.hpp>

namespace outlast {

/// A number with one derivative. A model that `sensitivity` differentiates is built over this type.
using dual = boost::math::differentiation::autodiff_fvar<double, 1>;

struct sensitivity_result {
  double value;
  std::vector<double> derivatives;
  std::vector<double> elasticities;  ///< The relative change of the measure per relative change of each parameter.
};

namespace detail {

/// `Dual` is always `dual`. As a parameter, it keeps that type from being instantiated before the first call.
template <class Dual, class Build, class Measure>
sensitivity_result sensitivity_over(const Build& build, const Measure& measure, const std::vector<double>& parameters) {
  const question_checks check{"sensitivity"};
  check.require(!parameters.empty(), "the number of parameters", "at least 1", parameters.size());
  const auto with = [&](std::size_t index, const Dual& changed) -> Dual {
    std::vector<Dual> x(parameters.begin(), parameters.end());
    x[index] = changed;
    return measure(build(x));
  };
  sensitivity_result result{0, {}, {}};
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const Dual exact = with(i, boost::math::differentiation::make_fvar<bare_t<Dual>, 1>(parameters[i]));
    result.value = check.finite("the measure", exact.derivative(0));
    const double slope = exact.derivative(1);
    const double step = 1e-5 * (parameters[i] == 0 ? 1 : std::abs(parameters[i]));
    const auto ends = detail::if_defined([&] {
      return interval<>{with(i, parameters[i] - step).derivative(0), with(i, parameters[i] + step).derivative(0)};
    });
    // The slope must lie between those on its two sides, give or take the values' own errors.
    const double bend = ends ? std::abs(ends->upper - 2 * result.value + ends->lower) : 0;
    const double miss = ends ? std::abs((ends->upper - ends->lower) / 2 - slope * step) : 0;
    if (!is_finite(slope) || miss > bend + 1e-9 * std::abs(result.value) + 1e-6 * std::abs(slope * step)) {
      throw accuracy_error(message(check.function, "the derivative in parameter " + to_text(i) +
                                                       " cannot be computed: the measure may not be smooth there"));
    }
    result.derivatives.push_back(slope);
    result.elasticities.push_back(slope * parameters[i] == 0 ? 0 : slope * parameters[i] / result.value);
  }
  return result;
}

}  // namespace detail

/// Differentiates `measure(build(parameters))`, where `build` takes a `std::vector<dual>`. Quadrature and tables
/// control only the error of the value, so each derivative is checked against a central difference.
template <class Build, measure_of<Build, std::vector<dual>> Measure>
[[nodiscard]] sensitivity_result sensitivity(const Build& build, const Measure& measure,
                                             const std::vector<double>& parameters) {
  return detail::sensitivity_over<dual>(build, measure, parameters);
}

}  // namespace outlast
