// Minimal paths and cuts: counted, listed and printed.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/structure/diagram/minimal_sets.hpp>
#include <outlast/structure/probability.hpp>
#include <outlast/structure/structure.hpp>

namespace outlast {
namespace detail {

inline bool is_listed_before(const component_set& a, const component_set& b) {
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

inline double count_sets(std::string_view function, const structure& system, set_kind kind) {
  const set_family family(system.diagram(), kind, system.budget(function));
  const double count = family.sums([](node_id) { return 1.0; })[family.root()];
  if (!is_finite(count)) {
    throw accuracy_error(message(function, "the count is beyond the range of double"));
  }
  return count;
}

/// Takes up to `count` sets from a search. Each set that waits in its queue is one more to come.
inline std::vector<component_set> take_sets(std::string_view function, const structure& system, cheapest_first search,
                                            std::size_t count) {
  const budget allowed{function, "listed_sets", system.limits().listed_sets};
  std::vector<component_set> sets;
  for (std::size_t members = 0; !search.done() && sets.size() < count;) {
    members += sets.emplace_back(search.next()).size();
    allowed.check(std::max({std::min(sets.size() + search.waiting(), count), members / 32, search.waiting() / 32}),
                  "the list");
  }
  return sets;
}

inline std::vector<component_set> list_sets(std::string_view function, const structure& system, set_kind kind,
                                            std::size_t max_order) {
  const set_family family(system.diagram(), kind, system.budget(function));
  std::vector<component_set> sets =
      take_sets(function, system, {family, std::vector<double>(system.size(), 1), static_cast<double>(max_order)},
                std::numeric_limits<std::size_t>::max());
  std::ranges::sort(sets, is_listed_before);
  return sets;
}

/// -ln of each component's probability of being in a cut, or else in a path.
inline std::vector<double> costs_of(const std::vector<state<double>>& components, set_kind kind) {
  std::vector<double> costs;
  costs.reserve(components.size());
  for (const state<double>& each : components) {
    const double chance = kind == set_kind::cuts ? each.failure : each.survival;
    costs.push_back(chance < 0.5 ? -std::log(chance)
                                 : -std::log1p(kind == set_kind::cuts ? -each.survival : -each.failure));
  }
  return costs;
}

inline std::string variable_name(const structure& system, std::size_t component) {
  return system.has_names() ? "x[" + system.name(component) + "]" : "x" + system.name(component);
}

}  // namespace detail

/// The number of minimal cuts, without listing them. Exact up to 2^53.
[[nodiscard]] inline double count_minimal_cuts(const structure& system) {
  return detail::count_sets("count_minimal_cuts", system, detail::set_kind::cuts);
}

[[nodiscard]] inline double count_minimal_paths(const structure& system) {
  return detail::count_sets("count_minimal_paths", system, detail::set_kind::paths);
}

/// The minimal cuts of up to `max_order` components, by size and then in dictionary order.
[[nodiscard]] inline std::vector<component_set> minimal_cuts(
    const structure& system, std::size_t max_order = std::numeric_limits<std::size_t>::max()) {
  return detail::list_sets("minimal_cuts", system, detail::set_kind::cuts, max_order);
}

[[nodiscard]] inline std::vector<component_set> minimal_paths(
    const structure& system, std::size_t max_order = std::numeric_limits<std::size_t>::max()) {
  return detail::list_sets("minimal_paths", system, detail::set_kind::paths, max_order);
}

struct weighted_cut {
  component_set components;
  double probability;  ///< That all of them have failed.
};

/// The `count` most probable minimal cuts, the most probable first, however many cuts there are. Those
/// that cannot happen are left out.
[[nodiscard]] inline std::vector<weighted_cut> leading_cuts(const structure& system,
                                                            const std::vector<double>& unreliabilities,
                                                            std::size_t count) {
  constexpr std::string_view function = "leading_cuts";
  const auto states = detail::states_from(function, system, unreliabilities, true);
  const detail::set_family family(system.diagram(), detail::set_kind::cuts, system.budget(function));
  std::vector<weighted_cut> result;
  for (component_set& cut :
       detail::take_sets(function, system, {family, detail::costs_of(states, detail::set_kind::cuts)}, count)) {
    double probability = 1;
    for (const std::size_t component : cut) {
      probability *= unreliabilities[component];
    }
    result.push_back({std::move(cut), probability});
  }
  return result;
}

/// A set by its components' names: "{pump, valve}".
[[nodiscard]] inline std::string to_string(const structure& system, const component_set& set) {
  return "{" + detail::joined(set, ", ", [&](std::size_t component) { return system.name(component); }) + "}";
}

/// The structure function from the minimal paths: "1 - (1 - x0 x1) (1 - x2)".
[[nodiscard]] inline std::string path_form(const structure& system) {
  const auto product = [&](const component_set& path) {
    return detail::joined(path, " ", [&](std::size_t component) { return detail::variable_name(system, component); });
  };
  const std::vector<component_set> paths = minimal_paths(system);
  if (system.diagram().modules.empty()) {
    return paths.empty() ? "0" : "1";
  }
  return paths.size() == 1
             ? product(paths[0])
             : "1 - " + detail::joined(paths, " ", [&](const auto& path) { return "(1 - " + product(path) + ")"; });
}

/// The structure function from the minimal cuts: "x2 (1 - (1 - x0) (1 - x1))".
[[nodiscard]] inline std::string cut_form(const structure& system) {
  const auto failed = [&](std::size_t component) { return "(1 - " + detail::variable_name(system, component) + ")"; };
  const auto factor = [&](const component_set& cut) {
    return cut.size() == 1 ? detail::variable_name(system, cut[0]) : "(1 - " + detail::joined(cut, " ", failed) + ")";
  };
  return system.diagram().modules.empty() ? path_form(system) : detail::joined(minimal_cuts(system), " ", factor);
}

}  // namespace outlast
