// The check that the methods for exact failures and suspensions share.
#pragma once

#include <string>
#include <string_view>

#include <outlast/core/checks.hpp>
#include <outlast/core/on_demand.hpp>
#include <outlast/data/life_data.hpp>

namespace outlast::detail {

template <on_demand = void>
void require_exact_times(std::string_view function, const life_data& data, std::string_view otherwise) {
  const question_checks check{function};
  check.require(data.units() > 0, "the number of units", "positive", data.units());
  for (const observation& each : data.observations()) {
    if (!each.is_exact() && !each.is_suspension()) {
      check.fail("failure times must be exact, and one is only known to be at most " + to_text(each.upper) +
                 std::string(otherwise));
    }
  }
}

}  // namespace outlast::detail
