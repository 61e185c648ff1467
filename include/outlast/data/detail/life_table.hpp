// The actuarial estimates in each bin.
#pragma once

#include <cstddef>
#include <vector>

#include <outlast/data/life_table.hpp>

namespace outlast {

template <detail::on_demand>
life_table::life_table(const std::vector<double>& edges, const std::vector<double>& failures,
                       std::vector<double> withdrawn) {
  const detail::parameter_checks check{"life_table"};
  check.require(!failures.empty() && edges.size() == failures.size() + 1, "the number of edges",
                "one more than that of the bins, and at least 2", edges.size());
  check.require(withdrawn.empty() || withdrawn.size() == failures.size(), "the length of withdrawn",
                "0 or that of failures", withdrawn.size());
  withdrawn.resize(failures.size(), 0);
  std::vector<double> entering(failures.size() + 1, 0);
  for (std::size_t i = failures.size(); i-- > 0;) {
    entering[i] =
        entering[i + 1] + check.non_negative("a count", failures[i]) + check.non_negative("a count", withdrawn[i]);
  }
  check.positive("the total count", entering[0]);
  double survival = 1;
  for (std::size_t i = 0; i < failures.size(); ++i) {
    check.require(edges[i + 1] > check.finite("an edge before the last", edges[i]), "each edge", "above the one before",
                  edges[i + 1]);
    bin& next =
        bins_.emplace_back(bin{edges[i], edges[i + 1], entering[i] - withdrawn[i] / 2, failures[i], survival, {}, {}});
    if (next.at_risk > 0 && detail::is_finite(next.to)) {
      next.hazard = next.failures / next.at_risk / (next.to - next.from);
      next.density = *next.hazard * survival;
    }
    survival *= next.at_risk > 0 ? (next.at_risk - next.failures) / next.at_risk : 1;
  }
}

}  // namespace outlast
