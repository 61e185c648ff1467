// Checks and makes charts of bars.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/io/bar_chart.hpp>

namespace outlast::detail {

template <on_demand>
void check_bars(std::string_view function, const plot_options& options, const std::vector<bar>& bars) {
  const parameter_checks check{function};
  check_options(check, options);
  check.require(!bars.empty(), "the number of bars", "at least 1", bars.size());
  for (const bar& each : bars) {
    check.require(each.value >= 0, "the value of the bar \"" + each.name + "\"", "non-negative", each.value);
  }
}

template <on_demand>
bar_chart body::plot_bars(std::vector<bar> bars, plot_options options) {
  return {"plot_bars", std::move(options), std::move(bars)};
}

}  // namespace outlast::detail
