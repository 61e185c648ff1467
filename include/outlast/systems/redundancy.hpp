// Series, parallel and k-out-of-n: groups of independent parts that all work from time 0.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/core/describer.hpp>
#include <outlast/core/state.hpp>
#include <outlast/model/blame.hpp>
#include <outlast/systems/detail/tally.hpp>
#include <outlast/systems/parts.hpp>

namespace outlast {
namespace detail {

enum class quorum : unsigned char { all, one, some };

/// Works while `needed` of its parts do.
template <quorum Quorum, class Parts>
class active_group {
 public:
  using real_type = typename Parts::real_type;
  using Real = real_type;

  active_group(std::size_t needed, Parts parts) : rule_{parts.size(), needed}, parts_(std::move(parts)) {}

  template <class Number>
  [[nodiscard]] OUTLAST_INLINE state<Number> at(const instant<Number>& t) const {
    if constexpr (Quorum == quorum::some) {
      tally<Number> count(rule_, t.wants_density());
      detail::for_each_part(parts_, [&](std::size_t, const auto& part) { count.add(part.at(t)); });
      return count.result();
    } else {
      return parts_.fold([&](const auto& part) OUTLAST_INLINE_LAMBDA { return part.at(t); },
                         [&](const state<Number>& so_far, const auto& part) OUTLAST_INLINE_LAMBDA {
                           const state<Number> next = part.at(t);
                           return Quorum == quorum::all ? both(so_far, next) : either(so_far, next);
                         });
    }
  }

  void describe(describer& into) const {
    if constexpr (Quorum == quorum::some) {
      into.open("k_out_of_n", {{"k", rule_.needed}, {"n", rule_.size}});
    } else {
      into.open(Quorum == quorum::all ? "series" : "parallel", {});
    }
    detail::for_each_part(parts_, [&](std::size_t, const auto& part) { into.part(part); });
    into.close();
  }

  [[nodiscard]] detail::outline<Real> outline() const {
    return outline_of_vote(detail::outlines_of(parts_), rule_.needed, detail::all_alike(parts_));
  }

  [[nodiscard]] std::size_t leaf_count() const { return detail::count_leaves(parts_); }

  [[nodiscard]] state<share_t<Real>> blame(const inquest<Real>& question, std::span<share_t<Real>> out) const {
    return detail::blame_parts(parts_, question, out, [&](const auto& states, std::vector<share_t<Real>>& decisive) {
      decisive = detail::birnbaum_of_vote(rule_, states);
      tally<share_t<Real>> count(rule_, true);
      for (const auto& each : states) {
        count.add(each);
      }
      return count.result();
    });
  }

  void dissect(const instant<logarithmic<Real>>& t, dissector<Real>& into) const {
    detail::for_each_part(parts_, [&](std::size_t, const auto& part) { detail::dissect(part, t, into); });
    into.vote(rule_.needed, rule_.size);
  }

 private:
  vote rule_;
  Parts parts_;
};

}  // namespace detail

/// Fails with its first part.
template <part... Parts>
  requires one_number_type<Parts...>
[[nodiscard]] lifetime auto series(Parts&&... parts) {
  auto gathered = detail::gather("series", std::forward<Parts>(parts)...);
  const std::size_t size = gathered.size();
  return detail::active_group<detail::quorum::all, decltype(gathered)>(size, std::move(gathered));
}

/// Fails with its last part.
template <part... Parts>
  requires one_number_type<Parts...>
[[nodiscard]] lifetime auto parallel(Parts&&... parts) {
  auto gathered = detail::gather("parallel", std::forward<Parts>(parts)...);
  return detail::active_group<detail::quorum::one, decltype(gathered)>(1, std::move(gathered));
}

/// Works while at least `k` of its parts do.
template <std::integral Count, part... Parts>
  requires one_number_type<Parts...>
[[nodiscard]] lifetime auto k_out_of_n(Count k, Parts&&... parts) {
  const detail::parameter_checks check{"k_out_of_n"};
  auto gathered = detail::gather(check.function, std::forward<Parts>(parts)...);
  if (std::cmp_less(k, 1) || std::cmp_greater(k, gathered.size())) {
    check.reject("k", "from 1 to the number of parts, " + detail::to_text(gathered.size()), k);
  }
  return detail::active_group<detail::quorum::some, decltype(gathered)>(static_cast<std::size_t>(k),
                                                                        std::move(gathered));
}

}  // namespace outlast
