// From censored data to a row of cells, and from the rises of H in them to Turnbull's masses.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include <outlast/data/detail/hazard_increments.hpp>
#include <outlast/data/turnbull.hpp>

namespace outlast::detail {

/// A place between times: just before one, or just after it.
struct time_edge {
  double time;
  bool after;

  friend bool operator<(const time_edge& a, const time_edge& b) {
    return a.time == b.time ? b.after && !a.after : a.time < b.time;
  }
};

inline time_edge start_of(const observation& each) { return {each.lower, !each.is_exact()}; }

/// A start that is followed at once by an end or an entry. Only such an interval can hold probability.
struct innermost_interval {
  time_edge start;
  double end;
};

template <on_demand = void>
std::vector<innermost_interval> innermost_intervals(const life_data& data) {
  struct boundary {
    time_edge place;
    bool is_start;
  };
  std::vector<boundary> edges;
  for (const observation& each : data.observations()) {
    edges.push_back({start_of(each), true});
    edges.push_back({{each.upper, true}, false});
    if (each.is_late()) {
      edges.push_back({{each.entry, true}, false});
    }
  }
  // An end sorts before a start at the same place.
  std::sort(edges.begin(), edges.end(), [](const boundary& a, const boundary& b) {
    return a.place < b.place || (!(b.place < a.place) && b.is_start && !a.is_start);
  });
  std::vector<innermost_interval> cells;
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    if (edges[i].is_start && !edges[i + 1].is_start) {
      cells.push_back({edges[i].place, edges[i + 1].place.time});
    }
  }
  return cells;
}

template <on_demand>
turnbull_estimate body::turnbull(const life_data& data) {
  question_checks{"turnbull"}.require(data.units() > 0, "the number of units", "positive", data.units());
  const auto cells = innermost_intervals(data);
  const auto first_from = [&](const time_edge& edge) {
    const auto is_before = [&](const innermost_interval& cell) { return cell.start < edge; };
    return static_cast<std::size_t>(std::partition_point(cells.begin(), cells.end(), is_before) - cells.begin());
  };
  std::vector<double> survivors(cells.size() + 1, 0);
  std::vector<std::ptrdiff_t> witnesses(cells.size() + 1, 0);
  std::map<std::pair<std::size_t, std::size_t>, double> counts;  // NOLINT(misc-const-correctness): it is written
  for (const observation& each : data.observations()) {
    const std::size_t entered = each.is_late() ? first_from({each.entry, true}) : 0;
    const std::size_t first = first_from(start_of(each));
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
  std::vector<failure_span> spans;
  for (const auto& [range, count] : counts) {
    if (fatal_before[range.first] == fatal_before[range.second]) {
      spans.push_back({range.first, range.second, count});
    }
  }
  const std::vector<double> rises = hazard_increments<>(std::move(survivors), std::move(spans)).solve();

  turnbull_estimate result;
  double survival = 1;
  for (std::size_t j = 0; j < cells.size() && survival > 0; ++j) {
    const double rise = witnesses[j] == 0 ? infinity<double>() : rises[j];
    if (rise > 1e-14) {
      result.masses.push_back(
          {cells[j].start.time, cells[j].end, -survival * std::expm1(-rise), survival * std::exp(-rise)});
      survival = result.masses.back().survival;
    }
  }
  return result;
}

}  // namespace outlast::detail
