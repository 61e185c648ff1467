// Ranks the components by one measure of importance.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <outlast/io/plot_importance.hpp>

namespace outlast::detail {

template <on_demand>
bar_chart body::plot_importance(const std::vector<component_importance<double>>& rows, const plot_options& options,
                                importance_measure which) {
  constexpr std::array labels{"Birnbaum importance",    "Structural importance", "Criticality",
                              "Risk achievement worth", "Risk reduction worth",  "Fussell-Vesely importance"};
  const parameter_checks check{"plot_importance"};
  const auto column = static_cast<std::size_t>(which);
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const component_importance<double>& row = rows[i];
    const std::array<std::optional<double>, labels.size()> values{
        row.birnbaum,      row.structural, row.criticality, row.risk_achievement_worth, row.risk_reduction_worth,
        row.fussell_vesely};
    if (values.at(column)) {
      order.emplace_back(-check.not_nan("an importance", *values.at(column)), i);
    }
  }
  check.require(!order.empty(), "the number of rows that have the measure", "at least 1", order.size());
  std::ranges::sort(order);
  std::vector<bar> bars;
  for (const auto& [negated, i] : order) {
    bars.push_back({rows[i].name, -negated});
  }
  return {check.function, with_labels(options, labels.at(column), ""), std::move(bars)};
}

}  // namespace outlast::detail
