// Small structures by enumeration of all their states. It shares no code with the library.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <functional>
#include <random>
#include <utility>
#include <vector>

#include <outlast/structure/logic.hpp>

namespace testing {

/// Bit i of a state is set if component i works.
struct truth_table {
  std::size_t size;
  std::vector<bool> works;

  truth_table(std::size_t components, const std::function<bool(unsigned)>& rule)
      : size(components), works(std::size_t{1} << components) {
    for (unsigned state = 0; state < works.size(); ++state) {
      works[state] = rule(state);
    }
  }

  [[nodiscard]] unsigned all() const { return static_cast<unsigned>(works.size() - 1); }

  [[nodiscard]] std::vector<std::size_t> members(unsigned set) const {
    std::vector<std::size_t> result;
    for (std::size_t i = 0; i < size; ++i) {
      if ((set >> i & 1U) != 0) {
        result.push_back(i);
      }
    }
    return result;
  }

  /// The minimal cuts, or else paths, as bits.
  [[nodiscard]] std::vector<unsigned> minimal(bool cuts) const {
    const auto decides = [&](unsigned set) { return cuts ? !works[all() & ~set] : works[set]; };
    std::vector<unsigned> sets;
    for (unsigned set = 0; set <= all(); ++set) {
      if (decides(set) &&
          std::ranges::none_of(members(set), [&](std::size_t i) { return decides(set & ~(1U << i)); })) {
        sets.push_back(set);
      }
    }
    std::ranges::sort(sets, {}, [&](unsigned set) { return std::pair{std::popcount(set), members(set)}; });
    return sets;
  }

  /// The probability of the states in which `event` holds, from the components' probabilities of failure.
  [[nodiscard]] double chance(const std::vector<double>& q, const std::function<bool(unsigned)>& event) const {
    long double sum = 0;
    for (unsigned state = 0; state <= all(); ++state) {
      long double product = event(state) ? 1 : 0;
      for (std::size_t i = 0; i < size && product > 0; ++i) {
        product *= (state >> i & 1U) != 0 ? 1 - q[i] : q[i];
      }
      sum += product;
    }
    return static_cast<double>(sum);
  }
};

struct random_logic {
  outlast::logic condition;
  std::function<bool(unsigned)> rule;
};

/// Gates over the components and over each other, with much sharing.
inline random_logic make_random_logic(std::mt19937_64& engine, unsigned components) {
  std::vector<random_logic> pool;
  for (unsigned i = 0; i < components; ++i) {
    pool.push_back({i, [i](unsigned state) { return (state >> i & 1U) != 0; }});
  }
  const std::size_t gates = 1 + engine() % 12;
  for (std::size_t g = 0; g < gates; ++g) {
    std::vector<outlast::logic> inputs;
    std::vector<std::function<bool(unsigned)>> rules;
    for (std::size_t count = 2 + engine() % 3; count > 0; --count) {
      const bool recent = g + 1 == gates || engine() % 3 == 0;
      const random_logic& input =
          pool[pool.size() - 1 - engine() % (recent ? std::min<std::size_t>(pool.size(), 4) : pool.size())];
      inputs.push_back(input.condition);
      rules.push_back(input.rule);
    }
    const std::size_t needed = std::array<std::size_t, 5>{1, 1, 2, inputs.size(), inputs.size()}[engine() % 5];
    const truth_table table(components, [&](unsigned state) {
      return std::cmp_greater_equal(std::ranges::count_if(rules, [&](const auto& rule) { return rule(state); }),
                                    needed);
    });
    pool.push_back({outlast::at_least(needed, inputs), [table](unsigned state) { return table.works[state]; }});
  }
  return pool.back();
}

}  // namespace testing
