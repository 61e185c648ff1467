#pragma once

#include <cstddef>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/core/describer.hpp>
#include <outlast/systems/parts.hpp>

namespace outlast {
namespace detail {

template <real Real, class Parts, class Number>
state<Number> state_of_mixture(const std::vector<Real>& weights, const Parts& parts, const instant<Number>& t) {
  const auto zero = constant<Number>(0);
  state<Number> sum{zero, zero, zero};
  detail::for_each_part(parts, [&](std::size_t i, const auto& part) {
    if (weights[i] > 0) {
      sum = sum + constant<Number>(weights[i]) * part.at(t);
    }
  });
  return sum;
}

/// All of a mixture but its plain formulas, for parts of any types.
template <real Real>
struct mixture_view {
  using real_type = Real;

  const std::vector<Real>* weights;
  part_list<Real> parts;

  template <in_logarithms Number>
  [[nodiscard]] state<Number> at(const instant<Number>& t) const {
    return detail::state_of_mixture(*weights, parts, t);
  }

  void describe(describer& into) const {
    into.open("mixture", {});
    for (std::size_t i = 0; i < parts.size(); ++i) {
      into.weigh({"weight", (*weights)[i]});
      parts[i].describe(into);
    }
    into.close();
  }

  [[nodiscard]] detail::outline<Real> outline() const {
    dynamic_array<detail::outline<Real>> possible;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if ((*weights)[i] > 0) {
        possible.push_back(parts[i].outline());
      }
    }
    return detail::outline_of_choice(possible);
  }
};

OUTLAST_PRECOMPILED_PART(mixture_view<double>);

template <class Parts>
class mixed_life {
 public:
  using real_type = typename Parts::real_type;
  using Real = real_type;

  mixed_life(std::vector<Real> weights, Parts parts)
      : weights_(std::make_shared<const std::vector<Real>>(std::move(weights))), parts_(std::move(parts)) {}

  template <class Number>
  [[nodiscard]] state<Number> at(const instant<Number>& t) const {
    if constexpr (in_logarithms<Number>) {
      return part_view<Real>(without_types()).at(t);
    } else {
      return detail::state_of_mixture(*weights_, parts_, t);
    }
  }

  void describe(describer& into) const { part_view<Real>(without_types()).describe(into); }
  [[nodiscard]] detail::outline<Real> outline() const { return part_view<Real>(without_types()).outline(); }

 private:
  [[nodiscard]] mixture_view<Real> without_types() const { return {weights_.get(), detail::list_of(parts_)}; }

  std::shared_ptr<const std::vector<Real>> weights_;
  Parts parts_;
};

}  // namespace detail

/// A unit drawn from several populations: `mixture({0.05, 0.95}, weak, sound)`. The weights must add up to 1.
template <part... Parts>
  requires one_number_type<Parts...>
[[nodiscard]] lifetime auto mixture(std::vector<detail::parts_real_t<Parts...>> weights, Parts&&... parts) {
  using Real = detail::parts_real_t<Parts...>;
  const detail::parameter_checks check{"mixture"};
  auto gathered = detail::gather(check.function, std::forward<Parts>(parts)...);
  if (weights.size() != gathered.size()) {
    check.reject("the number of weights", "that of the parts, " + detail::to_text(gathered.size()), weights.size());
  }
  const Real total = std::accumulate(weights.begin(), weights.end(), Real(0));
  for (Real& weight : weights) {
    weight = check.probability("weight", weight) / total;
  }
  check.require(detail::magnitude(Real(total - 1)) <= 1e-6F, "the sum of the weights", "1", total);
  return detail::mixed_life<decltype(gathered)>(std::move(weights), std::move(gathered));
}

}  // namespace outlast
