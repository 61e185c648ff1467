// The non-parametric maximum-likelihood estimate under any censoring.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include <outlast/data/detail/hazard_increments.hpp>
#include <outlast/data/life_data.hpp>

namespace outlast {

struct turnbull_estimate {
  /// Probability in (lower, upper], or exactly there if the two are equal. The data do not say where inside.
  struct mass {
    double lower;
    double upper;
    double probability;
    double survival;  ///< After it.
  };
  std::vector<mass> masses;

  /// Survival at `t`, which must not lie inside one of the masses.
  [[nodiscard]] double at(double t) const {
    const detail::question_checks check{"turnbull_estimate::at"};
    const auto next = std::ranges::upper_bound(masses, check.not_nan("t", t), {}, &mass::upper);
    if (next != masses.end() && next->lower < t) {
      check.reject("t",
                   "outside (" + detail::to_text(next->lower) + ", " + detail::to_text(next->upper) +
                       "), where the data leave survival open",
                   t);
    }
    return next == masses.begin() ? 1 : (next - 1)->survival;
  }
};

namespace detail {

/// A place between times: just before one, or just after it.
using time_edge = std::pair<double, bool>;

inline time_edge start_of(const observation& each) { return {each.lower, !each.is_exact()}; }

/// The innermost intervals: each start that is followed at once by an end or an entry. Only they can hold probability.
inline std::vector<std::pair<time_edge, double>> innermost_intervals(const life_data& data) {
  std::vector<std::pair<time_edge, bool>> edges;  // an end sorts before a start at the same place
  for (const observation& each : data.observations()) {
    edges.emplace_back(start_of(each), true);
    edges.emplace_back(time_edge{each.upper, true}, false);
    if (each.is_late()) {
      edges.emplace_back(time_edge{each.entry, true}, false);
    }
  }
  std::ranges::sort(edges);
  std::vector<std::pair<time_edge, double>> cells;
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    if (edges[i].second && !edges[i + 1].second) {
      cells.emplace_back(edges[i].first, edges[i + 1].first.first);
    }
  }
  return cells;
}

}  // namespace detail

[[nodiscard]] inline turnbull_estimate turnbull(const life_data& data) {
  detail::question_checks{"turnbull"}.require(data.units() > 0, "the number of units", "positive", data.units());
  const auto cells = detail::innermost_intervals(data);
  const auto first_from = [&](const detail::time_edge& edge) {
    return static_cast<std::size_t>(
        std::ranges::lower_bound(cells, edge, {}, [](const auto& cell) { return cell.first; }) - cells.begin());
  };
  std::vector<double> survivors(cells.size() + 1, 0);
  std::vector<std::ptrdiff_t> witnesses(cells.size() + 1, 0);
  std::map<std::pair<std::size_t, std::size_t>, double> counts;
  for (const observation& each : data.observations()) {
    const std::size_t entered = each.is_late() ? first_from({each.entry, true}) : 0;
    const std::size_t first = first_from(detail::start_of(each));
    survivors[entered] += each.count;
    survivors[first] -= each.count;
    ++witnesses[entered];
    --witnesses[first];
    counts[{first, first_from({each.upper, true})}] += each.count;
  }
  std::partial_sum(survivors.begin(), survivors.end(), survivors.begin());
  std::partial_sum(witnesses.begin(), witnesses.end(), witnesses.begin());

  // A cell that nobody is known to have outlived ends all who reach it, which explains any failure that could be in it.
  std::vector<std::size_t> fatal_before{0};
  for (std::size_t j = 0; j < cells.size(); ++j) {
    fatal_before.push_back(fatal_before.back() + (witnesses[j] == 0 ? 1 : 0));
    survivors[j] = witnesses[j] == 0 ? 0 : survivors[j];
  }
  survivors.pop_back();
  std::vector<detail::hazard_increments::span> spans;
  for (const auto& [range, count] : counts) {
    if (fatal_before[range.first] == fatal_before[range.second]) {
      spans.push_back({range.first, range.second, count});
    }
  }
  const std::vector<double> rises = detail::hazard_increments(std::move(survivors), std::move(spans)).solve();

  turnbull_estimate result;
  double survival = 1;
  for (std::size_t j = 0; j < cells.size() && survival > 0; ++j) {
    const double rise = witnesses[j] == 0 ? detail::infinity<double>() : rises[j];
    if (rise > 1e-14) {
      result.masses.push_back(
          {cells[j].first.first, cells[j].second, -survival * std::expm1(-rise), survival * std::exp(-rise)});
      survival = result.masses.back().survival;
    }
  }
  return result;
}

}  // namespace outlast
