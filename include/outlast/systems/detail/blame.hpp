// Splits a system's failure density among its leaves.
//
// A model with parts has `leaf_count()`, `dissect` and `blame(inquest, out)`, which returns its state
// and writes each leaf's share of its density. Any other model is one leaf.
#pragma once

#include <cstddef>
#include <span>

#include <outlast/distributions/detail/instant.hpp>
#include <outlast/distributions/detail/laws.hpp>
#include <outlast/systems/detail/dissect.hpp>

namespace outlast::detail {

template <real Real>
using share_t = logarithmic<batch_t<Real>>;

template <real Real>
struct inquest {
  instant<share_t<Real>> t;
  /// Set at a kink where leaves may fail at the very same time. Their failures are then spread
  /// evenly over a phase from 0 to 1, which breaks ties at random.
  const batch_t<Real>* phase = nullptr;
};

template <class Model>
std::size_t leaf_count(const Model& life) {
  if constexpr (requires { life.leaf_count(); }) {
    return life.leaf_count();
  } else {
    return 1;
  }
}

/// The state of a model taken as a whole. Within a jump, the density is with respect to the phase.
template <class Model, real Real>
state<share_t<Real>> state_at_inquest(const Model& life, const inquest<Real>& question) {
  using Number = share_t<Real>;
  state<Number> after = life.at(question.t);
  if (question.phase == nullptr) {
    return after;
  }
  const state<Number> before = life.at(question.t.just_before());
  const Number jump = detail::jump_between(before, after);
  return {.survival = after.survival + jump * lift<Number>(1 - *question.phase),
          .failure = before.failure + jump * lift<Number>(*question.phase),
          .density = jump};
}

template <class Model, real Real>
state<share_t<Real>> blame(const Model& life, const inquest<Real>& question, std::span<share_t<Real>> out) {
  if constexpr (requires { life.leaf_count(); }) {
    return life.blame(question, out);
  } else {
    const auto now = detail::state_at_inquest(life, question);
    out[0] = now.density;
    return now;
  }
}

template <class Number>
void scale_shares(std::span<Number> shares, const Number& factor) {
  for (Number& share : shares) {
    share = share * factor;
  }
}

}  // namespace outlast::detail
