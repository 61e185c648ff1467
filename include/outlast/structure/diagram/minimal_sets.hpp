// The minimal cuts or paths of a diagram, as zero-suppressed diagrams: counted, searched and listed.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <queue>
#include <utility>
#include <vector>

#include <outlast/structure/diagram/diagram.hpp>

namespace outlast::detail {

enum class set_kind : unsigned char { cuts, paths };

/// A minimal cut either spares a node's input, and is one of the high branch, or adds the input to one
/// of the low branch that is not also one of the high branch (Rauzy, 1993). Paths are the dual.
inline const std::vector<node>& minimal_sets(const module_logic& logic, set_kind kind, const budget& allowed) {
  const bool cuts = kind == set_kind::cuts;
  return (cuts ? logic.cuts : logic.paths).get([&] {
    node_store store(allowed);
    std::vector<node_id> sets{cuts ? 1U : 0U, cuts ? 0U : 1U};
    sets.reserve(logic.nodes.size());
    for (std::size_t id = 2; id < logic.nodes.size(); ++id) {
      const node& here = logic.nodes[id];
      const node_id without = sets[cuts ? here.high : here.low];
      const node_id with =
          store.apply<node_store::operation::set_difference>(sets[cuts ? here.low : here.high], without);
      sets.push_back(store.family(here.level, with, without));
    }
    return store.extract(sets.back());
  });
}

/// All the modules' sets as one diagram. A node's `level` is a component, or the number of components
/// plus the node that holds a module's sets.
class set_family {
 public:
  set_family(const diagram& logic, set_kind kind, const budget& allowed) : components_(logic.components) {
    std::vector<node_id> roots;
    for (const logic_module& part : logic.modules) {
      const std::vector<node>& local = minimal_sets(*part.logic, kind, allowed);
      const auto placed = [offset = static_cast<node_id>(nodes_.size() - 2)](node_id id) {
        return id <= 1 ? id : id + offset;
      };
      for (std::size_t id = 2; id < local.size(); ++id) {
        const node_id input = part.inputs[local[id].level];
        const std::size_t element = input < components_ ? input : components_ + roots[input - components_];
        nodes_.push_back({static_cast<node_id>(element), placed(local[id].high), placed(local[id].low)});
      }
      roots.push_back(static_cast<node_id>(nodes_.size() - 1));
    }
    root_ = roots.empty() ? static_cast<node_id>(logic.always_works == (kind == set_kind::paths)) : roots.back();
  }

  [[nodiscard]] node_id root() const { return root_; }
  [[nodiscard]] const node& operator[](node_id id) const { return nodes_[id]; }
  [[nodiscard]] bool is_component(node_id element) const { return element < components_; }
  [[nodiscard]] node_id sets_of(node_id element) const { return element - static_cast<node_id>(components_); }

  /// For each node, the sum over its sets of the product of `weight(component)`.
  template <class Weight>
  [[nodiscard]] std::vector<double> sums(const Weight& weight) const {
    return values(weight, 0, 1, [](double element, double with, double without) { return element * with + without; });
  }

  /// For each node, the least sum of `cost(component)` over its sets.
  template <class Cost>
  [[nodiscard]] std::vector<double> least(const Cost& cost) const {
    return values(cost, std::numeric_limits<double>::infinity(), 0,
                  [](double element, double with, double without) { return std::min(element + with, without); });
  }

 private:
  template <class Leaf, class Step>
  [[nodiscard]] std::vector<double> values(const Leaf& leaf, double if_none, double if_empty, const Step& step) const {
    std::vector<double> result{if_none, if_empty};
    result.reserve(nodes_.size());
    for (std::size_t id = 2; id < nodes_.size(); ++id) {
      const node& here = nodes_[id];
      result.push_back(step(is_component(here.level) ? leaf(here.level) : result[sets_of(here.level)],
                            result[here.high], result[here.low]));
    }
    return result;
  }

  std::size_t components_;
  std::vector<node> nodes_{{terminal_level, 0, 0}, {terminal_level, 1, 1}};
  node_id root_ = 0;
};

/// Yields a family's sets from the cheapest up. Each set follows the best branches, and leaves the others
/// in a queue. Sets of infinite cost, or above `bound`, are left out.
class cheapest_first {
 public:
  /// The sets that begin with the components in `chosen`, go on in `sets`, and then in each of `after`.
  struct branch {
    double best;
    double spent;
    node_id sets;
    node_id chosen;
    node_id after;
    friend bool operator<(const branch& a, const branch& b) { return a.best > b.best; }
  };

  cheapest_first(const set_family& family, std::vector<double> costs, double bound = std::numeric_limits<double>::max())
      : family_(&family),
        costs_(std::move(costs)),
        least_(family.least([&](node_id component) { return costs_[component]; })),
        bound_(bound) {
    offer({0, 0, family.root(), 0, 0});
  }

  [[nodiscard]] bool done() const { return queue_.empty(); }
  [[nodiscard]] double next_cost() const { return queue_.top().best; }
  [[nodiscard]] std::size_t waiting() const { return queue_.size(); }

  std::vector<std::size_t> next() {
    branch here = queue_.top();
    queue_.pop();
    while (here.sets != 1 || here.after != 0) {
      here = advance(here);
    }
    std::vector<std::size_t> members;
    for (node_id at = here.chosen; at != 0; at = links_[at].next) {
      members.push_back(links_[at].item);
    }
    std::ranges::sort(members);
    return members;
  }

  /// The sum of e^(-power * cost) over the sets that have not been yielded.
  [[nodiscard]] double remaining_sum(double power) const {
    const std::vector<double> sums =
        family_->sums([&](node_id component) { return std::exp(-power * costs_[component]); });
    double total = 0;
    for (const branch& each : queue_.entries()) {
      double product = std::exp(-power * each.spent) * sums[each.sets];
      for (node_id at = each.after; at != 0; at = links_[at].next) {
        product *= sums[links_[at].item];
      }
      total += product;
    }
    return total;
  }

 private:
  /// Lists that share their tails. `least` is the least cost of a list of families.
  struct link {
    node_id item;
    node_id next;
    double least;
  };

  struct branch_queue : std::priority_queue<branch> {
    [[nodiscard]] const std::vector<branch>& entries() const { return c; }
  };

  node_id prepend(node_id item, node_id list, double least) {
    links_.push_back({item, list, least + links_[list].least});
    return static_cast<node_id>(links_.size() - 1);
  }

  void offer(branch other) {
    other.best = other.spent + least_[other.sets] + links_[other.after].least;
    if (other.best <= bound_) {
      queue_.push(other);
    }
  }

  branch advance(const branch& here) {
    if (here.sets == 1) {
      return {here.best, here.spent, links_[here.after].item, here.chosen, links_[here.after].next};
    }
    const node& choice = (*family_)[here.sets];
    const bool is_component = family_->is_component(choice.level);
    const double cost = is_component ? costs_[choice.level] : least_[family_->sets_of(choice.level)];
    const bool take = cost + least_[choice.high] <= least_[choice.low];
    branch without = here;
    without.sets = choice.low;
    if (!take && !(here.spent + cost + least_[choice.high] + links_[here.after].least <= bound_)) {
      return without;
    }
    const branch with = is_component ? branch{here.best, here.spent + cost, choice.high,
                                              prepend(choice.level, here.chosen, 0), here.after}
                                     : branch{here.best, here.spent, family_->sets_of(choice.level), here.chosen,
                                              prepend(choice.high, here.after, least_[choice.high])};
    offer(take ? without : with);
    return take ? with : without;
  }

  const set_family* family_;
  std::vector<double> costs_;
  std::vector<double> least_;
  double bound_;
  std::vector<link> links_{{0, 0, 0}};
  branch_queue queue_;
};

}  // namespace outlast::detail
