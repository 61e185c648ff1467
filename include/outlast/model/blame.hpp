// Splits a system's failure density among its leaves.
//
// A model with parts has `leaf_count()`, `dissect` and `blame(inquest, out)`, which returns its state
// and writes each leaf's share of its density. Any other model is one leaf.
#pragma once

#include <cstddef>
#include <span>

#include <outlast/model/dissect.hpp>
#include <outlast/model/instant.hpp>
#include <outlast/model/laws.hpp>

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

/// Within a jump, the density is with respect to the phase.
template <class Value, class Number = logarithmic<Value>>
state<Number> within_jump(const state<Number>& before, const state<Number>& after, const Value& phase) {
  const Number jump = detail::jump_between(before, after);
  return {.survival = after.survival + jump * lift<Number>(1 - phase),
          .failure = before.failure + jump * lift<Number>(phase),
          .density = jump};
}

/// The state of a model taken as a whole.
template <class Model, real Real>
state<share_t<Real>> state_at_inquest(const Model& life, const inquest<Real>& question) {
  const auto after = detail::evaluate(life, question.t);
  return question.phase == nullptr
             ? after
             : detail::within_jump(detail::evaluate(life, question.t.just_before()), after, *question.phase);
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
