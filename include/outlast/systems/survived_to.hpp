#pragma once

#include <cstddef>
#include <span>

#include <outlast/core/describer.hpp>
#include <outlast/measures/conditional.hpp>
#include <outlast/model/blame.hpp>

namespace outlast {
namespace detail {

/// A remaining life whose leaves are those of the whole life.
template <class Model>
class used_life : public remaining_life<Model> {
 public:
  using Real = typename Model::real_type;

  explicit used_life(const remaining_life<Model>& rest) : remaining_life<Model>(rest) {}

  void describe(describer& into) const { into.adaptor("survived_to", {{"age", this->age()}}, this->whole_life()); }

  [[nodiscard]] std::size_t leaf_count() const { return detail::leaf_count(this->whole_life()); }

  /// The leaves keep their proportions; only the total changes.
  [[nodiscard]] state<share_t<Real>> blame(const inquest<Real>& question, std::span<share_t<Real>> out) const {
    const auto now = detail::state_at_inquest(*this, question);
    const inquest<Real> older{question.t.on_clock(-this->age(), 1), question.phase};
    const share_t<Real> total = detail::blame(this->whole_life(), older, out).density;
    const auto none = total.fine < -largest<Real>();
    for (share_t<Real>& share : out) {
      share = detail::select(none, total, share / total * now.density);
    }
    return now;
  }

  void dissect(const instant<logarithmic<Real>>& t, dissector<Real>& into) const {
    if (leaf_count() > 1) {
      parameter_checks{"importance"}.fail(
          "the leaves must be independent, and those of a system that has survived to an age are not");
    }
    into.leaf(this->at(t));
  }
};

}  // namespace detail

/// What is left of a life that has lasted to `age`: a used or burnt-in part. Its clock starts again at 0.
template <lifetime Life>
[[nodiscard]] lifetime auto survived_to(const Life& life, const real_t<Life>& age) {
  const detail::parameter_checks check{"survived_to"};
  return detail::used_life(detail::after_age(check.function, life, check.finite("age", age)).checked("age"));
}

}  // namespace outlast
