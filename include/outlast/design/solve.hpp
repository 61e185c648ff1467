// The value of one parameter at which a measure meets a target.
#pragma once

#include <functional>
#include <type_traits>

#include <outlast/core/checks.hpp>
#include <outlast/core/on_demand.hpp>
#include <outlast/design/design_error.hpp>
#include <outlast/design/measure.hpp>

namespace outlast {
namespace detail {

template <on_demand = void>
double search_for_target(std::function<double(double)> measure, double target, double guess);

}  // namespace detail

/// The x at which `function(x)` equals `target`. The search starts from `guess`, needs no bracket, and takes
/// a refusal of the parameter as the edge of its range. Of several solutions it finds one near the guess.
template <class Function>
  requires std::is_invocable_r_v<double, const Function&, double>
[[nodiscard]] double solve_for(const Function& function, double target, double guess) {
  return detail::search_for_target(std::cref(function), target, guess);
}

/// The parameter at which `measure(build(parameter))` equals `target`.
template <class Build, measure_of<Build, double> Measure>
[[nodiscard]] double solve_for(const Build& build, const Measure& measure, double target, double guess) {
  return outlast::solve_for([&](double x) { return measure(build(x)); }, target, guess);
}

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/design/detail/target_search.hpp>
#endif
