// Takes a system apart at one time, into its leaves' states and the logic that joins them.
#pragma once

#include <cstddef>

#include <outlast/model/instant.hpp>
#include <outlast/structure/component_set.hpp>

namespace outlast::detail {

/// Is told of each leaf from left to right, and of each group after its parts.
template <real Real>
struct dissector {
  dissector() = default;
  dissector(const dissector&) = delete;
  dissector& operator=(const dissector&) = delete;
  virtual ~dissector() = default;

  virtual void leaf(const state<logarithmic<Real>>& now) = 0;
  virtual void vote(std::size_t needed, std::size_t parts) = 0;
  virtual void combine(const structure& logic) = 0;
};

template <class Model, real Real>
void dissect(const Model& life, const instant<logarithmic<Real>>& t, dissector<Real>& into) {
  if constexpr (requires { life.leaf_count(); }) {
    life.dissect(t, into);
  } else {
    into.leaf(detail::evaluate(life, t));
  }
}

}  // namespace outlast::detail
