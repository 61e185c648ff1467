// A system at one time, as one diagram over its leaves.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <outlast/model/dissect.hpp>
#include <outlast/structure/structure.hpp>

namespace outlast::detail {

template <real Real>
class dissection final : public dissector<Real> {
 public:
  explicit dissection(std::size_t leaves) : logic{leaves, {}} {}

  diagram logic;
  std::vector<state<logarithmic<Real>>> states;
  std::vector<std::string> names;
  structure_limits limits;

  void leaf(const state<logarithmic<Real>>& now) override {
    open_.push_back(static_cast<node_id>(states.size()));
    names.push_back(std::to_string(states.size()));
    states.push_back(now);
  }

  void vote(std::size_t needed, std::size_t parts) override {
    auto known = votes_.find({needed, parts});
    if (known == votes_.end()) {
      std::vector<std::size_t> inputs(parts);
      std::iota(inputs.begin(), inputs.end(), 0);
      known = votes_.emplace(std::pair{needed, parts}, structure::from_logic(outlast::at_least(needed, inputs))).first;
    }
    combine(known->second);
  }

  /// A structure's modules go on top of its parts, which are the last that are not yet joined.
  void combine(const structure& group) override {
    const std::size_t first = open_.size() - group.size();
    for (std::size_t i = 0; i < group.size() && group.has_names(); ++i) {
      if (open_[first + i] < logic.components) {
        names[open_[first + i]] = group.name(i);
      }
    }
    for (logic_module part : group.diagram().modules) {
      for (node_id& input : part.inputs) {
        input = open_[first + input];
      }
      open_.push_back(static_cast<node_id>(logic.components + logic.modules.size()));
      logic.modules.push_back(std::move(part));
    }
    open_.erase(open_.begin() + static_cast<std::ptrdiff_t>(first), open_.end() - 1);
    limits.diagram_size = std::max(limits.diagram_size, group.limits().diagram_size);
  }

 private:
  std::vector<node_id> open_;
  std::map<std::pair<std::size_t, std::size_t>, structure> votes_;
};

}  // namespace outlast::detail
