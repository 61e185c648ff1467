// The probabilities of a fault tree's events. Only a tree that does not depend on time can do without a mission time.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include <outlast/io/open_psa.hpp>

namespace outlast::detail {

template <on_demand>
bool depends_on_time(const fault_tree& tree) {
  return std::ranges::any_of(
      tree.lives, [](const any_lifetime<double>& life) { return life.target<fixed_probability<double>>() == nullptr; });
}

template <on_demand>
std::vector<double> event_probabilities(const fault_tree& tree, std::optional<double> mission_time) {
  const question_checks check{"fault_tree"};
  if (!mission_time && tree.depends_on_time()) {
    check.fail("the tree depends on the mission time, so one must be given");
  }
  const double t = check.non_negative("mission_time", mission_time.value_or(0));
  std::vector<double> result;
  result.reserve(tree.lives.size());
  for (const any_lifetime<double>& life : tree.lives) {
    result.push_back(outlast::cdf(life, t));
  }
  return result;
}

template <on_demand>
double top_event_probability(const fault_tree& tree, std::optional<double> mission_time) {
  return outlast::unreliability(tree.structure, event_probabilities(tree, mission_time));
}

}  // namespace outlast::detail
