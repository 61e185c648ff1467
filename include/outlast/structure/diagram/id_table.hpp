// A hash table of ids, by which equal nodes are found and shared.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/structure/diagram/node.hpp>

namespace outlast::detail {

inline std::size_t mix(std::uint64_t a, std::uint64_t b, std::uint64_t c) {
  const std::uint64_t sum = (a * 0x9e3779b97f4a7c15U + b) * 0xc2b2ae3d27d4eb4fU + c * 0x165667b19e3779f9U;
  return static_cast<std::size_t>((sum ^ (sum >> 29U)) * 0xbf58476d1ce4e5b9U >> 32U);
}

/// Numbers distinct keys from 1. The caller stores them: `equals(id)` and `hash_of(id)` look one up.
template <on_demand = void>
class id_table {
 public:
  /// The id of the key, or `fresh`, which is then recorded as its id.
  template <class Equals, class Hash>
  node_id find_or_add(std::size_t hash, node_id fresh, const Equals& equals, const Hash& hash_of) {
    if (2 * count_ >= slots_.size()) {
      slots_.assign(std::max<std::size_t>(4 * slots_.size(), 16) / (slots_.size() < (1U << 20U) ? 1 : 2), 0);
      for (node_id id = fresh - static_cast<node_id>(count_); id < fresh; ++id) {
        slots_[probe(hash_of(id), [](node_id) { return false; })] = id;
      }
    }
    node_id& slot = slots_[probe(hash, equals)];
    if (slot == 0) {
      slot = fresh;
      ++count_;
    }
    return slot;
  }

 private:
  template <class Equals>
  [[nodiscard]] std::size_t probe(std::size_t hash, const Equals& equals) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = hash & mask;
    while (slots_[slot] != 0 && !equals(slots_[slot])) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  std::vector<node_id> slots_;
  std::size_t count_ = 0;
};

}  // namespace outlast::detail
