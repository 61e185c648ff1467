// From a confidence level to a number of standard errors.
#pragma once

#include <string_view>

#include <outlast/core/checks.hpp>
#include <outlast/core/on_demand.hpp>
#include <outlast/numeric/special/gamma_and_erf.hpp>

namespace outlast::detail {

/// The z for a two-sided interval of the given level.
template <on_demand = void>
double two_sided_deviate(std::string_view function, double level) {
  return normal_deviate((1 - question_checks{function}.fraction("level", level)) / 2);
}

}  // namespace outlast::detail
