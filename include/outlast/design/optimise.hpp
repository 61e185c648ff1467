// The best values of several parameters, under bounds and constraints. The optimum is a local one.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/core/on_demand.hpp>
#include <outlast/design/design_error.hpp>
#include <outlast/design/measure.hpp>

namespace outlast {

using design_function = std::function<double(const std::vector<double>&)>;

struct constraint {
  enum class relation : unsigned char { equal_to, no_more_than, no_less_than };
  design_function function;
  relation must_be;
  double limit;
};

[[nodiscard]] inline constraint equal_to(design_function function, double limit) {
  return {std::move(function), constraint::relation::equal_to, limit};
}
[[nodiscard]] inline constraint no_more_than(design_function function, double limit) {
  return {std::move(function), constraint::relation::no_more_than, limit};
}
[[nodiscard]] inline constraint no_less_than(design_function function, double limit) {
  return {std::move(function), constraint::relation::no_less_than, limit};
}

struct design_problem {
  std::vector<double> start;    ///< It need not meet the constraints, but the functions must be defined there.
  std::vector<double> lower{};  ///< Empty, or a bound for each parameter; infinite for none.
  std::vector<double> upper{};
  std::vector<constraint> constraints{};
};

struct optimum {
  std::vector<double> parameters;
  double value;
  std::vector<double> residuals;      ///< Each constraint's function minus its limit.
  std::vector<double> shadow_prices;  ///< The change in `value` per unit rise of each limit.
  std::size_t iterations;
  std::size_t evaluations;
};

template <detail::on_demand = void>
[[nodiscard]] optimum minimise(design_function objective, const design_problem& problem);

template <detail::on_demand = void>
[[nodiscard]] optimum maximise(design_function objective, const design_problem& problem);

/// Minimises `measure(build(parameters))`.
template <class Build, measure_of<Build, std::vector<double>> Measure>
[[nodiscard]] optimum minimise(const Build& build, const Measure& measure, const design_problem& problem) {
  return outlast::minimise([&](const std::vector<double>& x) { return measure(build(x)); }, problem);
}

/// Maximises `measure(build(parameters))`.
template <class Build, measure_of<Build, std::vector<double>> Measure>
[[nodiscard]] optimum maximise(const Build& build, const Measure& measure, const design_problem& problem) {
  return outlast::maximise([&](const std::vector<double>& x) { return measure(build(x)); }, problem);
}

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/design/detail/design_search.hpp>
#endif
