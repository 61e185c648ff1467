// Builds the law of a standby group: in closed form where there is one, else with one table per spare.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <outlast/distributions/exponential.hpp>
#include <outlast/distributions/gamma_life.hpp>
#include <outlast/distributions/weibull.hpp>
#include <outlast/systems/detail/exponential_chain.hpp>
#include <outlast/systems/detail/takeover.hpp>
#include <outlast/systems/mixture.hpp>
#include <outlast/systems/redundancy.hpp>
#include <outlast/systems/tabulate.hpp>

namespace outlast::detail {

/// The rate of a life that is exponential, under whichever family's name.
template <real Real>
std::optional<Real> exponential_rate(const any_lifetime<Real>& life) {
  if (const auto* plain = life.template target<exponential<Real>>()) {
    return plain->rate();
  }
  if (const auto* other = life.template target<weibull<Real>>();
      other && other->shape() == 1 && !differentiable<Real>) {
    return 1 / other->scale();
  }
  if (const auto* other = life.template target<gamma_life<Real>>();
      other && other->shape() == 1 && !differentiable<Real>) {
    return 1 / other->scale();
  }
  return std::nullopt;
}

template <real Real>
class standby_builder {
  using Bare = bare_t<Real>;
  using life = any_lifetime<Real>;

 public:
  /// The tables' errors add up, so each takes a share of the tolerance.
  explicit standby_builder(std::size_t parts)
      : aim_(table_tolerance<Real>() / static_cast<Bare>(parts + 8)),
        direct_(parts == 2 && std::numeric_limits<Bare>::digits > 64) {}

  static standby_builder aiming_at(const Bare& aim) {
    standby_builder result(0);
    result.aim_ = aim;
    return result;
  }

  /// A cold group whose changeovers all succeed. The order of its parts is irrelevant, so like parts
  /// are brought together.
  [[nodiscard]] life sum(const std::vector<life>& parts) const {
    std::vector<std::pair<life, std::size_t>> kinds;
    for (const life& part : parts) {
      const auto same =
          std::ranges::find_if(kinds, [&](const auto& kind) { return detail::known_to_be_equal(kind.first, part); });
      ++(same != kinds.end() ? *same : kinds.emplace_back(part, 0)).second;
    }
    std::vector<life> terms;
    terms.reserve(kinds.size());
    for (const auto& [part, count] : kinds) {
      terms.push_back(multiple(part, count));
    }
    return balanced_sum(chain_exponentials(merge_gammas(terms)));
  }

  /// The sum of `count` copies, with two tables at most per doubling.
  [[nodiscard]] life multiple(const life& part, std::size_t count) const {
    if (count == 1) {
      return part;
    }
    if (const auto gamma = as_gamma(part)) {
      return gamma_life<Real>{gamma->shape() * static_cast<Bare>(count), gamma->scale()};
    }
    return count % 2 == 1 ? extended(multiple(part, count - 1), part, std::nullopt)
                          : doubled(multiple(part, count / 2));
  }

  /// `so_far`, with one more spare behind it that is sure to take over.
  [[nodiscard]] life extended(const life& so_far, const life& spare, const std::optional<Real>& dormancy) const {
    if (!dormancy) {
      if (const std::vector<life> merged = merge_gammas({so_far, spare}); merged.size() == 1) {
        return merged.front();
      }
    }
    return tabulated(takeover<Real>(cheap(so_far), cheap(spare), dormancy, direct_), aim_, true);
  }

  /// Spares in their order. The group ends after the first k parts if the k-th changeover is the first to fail.
  [[nodiscard]] life sequence(const std::vector<life>& parts, const std::optional<Real>& dormancy,
                              const Real& success) const {
    std::vector<life> stages{parts.front()};
    std::vector<Real> weights{1};
    for (std::size_t i = 1; i < parts.size(); ++i) {
      stages.push_back(extended(stages.back(), parts[i], dormancy));
      weights.push_back(weights.back() * success);
      weights[i - 1] *= 1 - success;
    }
    if (success == 1 && !differentiable<Real>) {
      return stages.back();
    }
    const life mixed = mixture(weights, stages);
    return stages.size() > 2 ? tabulated(mixed, aim_) : mixed;
  }

 private:
  [[nodiscard]] life tabulated(const life& source, const Bare& aim, bool hazard_is_quotient = false) const {
    return direct_ ? source : tabulated_life<Real>(source, aim, table_tolerance<Real>(), hazard_is_quotient);
  }

  [[nodiscard]] life cheap(const life& part) const { return part.outline().costly ? tabulated(part, aim_ / 8) : part; }

  [[nodiscard]] life doubled(const life& half) const { return extended(half, half, std::nullopt); }

  static std::optional<gamma_life<Real>> as_gamma(const life& part) {
    if (const std::optional<Real> rate = detail::exponential_rate(part)) {
      return gamma_life<Real>{1, Real(1 / *rate)};
    }
    const auto* gamma = part.template target<gamma_life<Real>>();
    return gamma != nullptr ? std::optional(*gamma) : std::nullopt;
  }

  /// Gamma lives of one scale add their shapes. Autodiff scales that compare equal may still differ.
  static std::vector<life> merge_gammas(const std::vector<life>& terms) {
    std::vector<life> merged;
    for (const life& term : terms) {
      const auto gamma = differentiable<Real> ? std::nullopt : as_gamma(term);
      const auto partner = std::find_if(merged.begin(), gamma ? merged.end() : merged.begin(), [&](const life& other) {
        const auto candidate = as_gamma(other);
        return candidate && candidate->scale() == gamma->scale();
      });
      if (gamma && partner != merged.end()) {
        *partner = gamma_life<Real>{as_gamma(*partner)->shape() + gamma->shape(), gamma->scale()};
      } else {
        merged.push_back(term);
      }
    }
    return merged;
  }

  [[nodiscard]] std::vector<life> chain_exponentials(const std::vector<life>& terms) const {
    std::vector<life> result;
    std::vector<Real> rates;
    const auto close_chain = [&] {
      if (!rates.empty()) {
        const Bare aim = table_tolerance<Real>() / 4096;
        result.push_back(rates.size() == 1 ? life(exponential<Real>{rates.front()})
                                           : tabulated(exponential_chain<Real>(rates), aim));
      }
      rates.clear();
    };
    for (const life& term : terms) {
      if (const std::optional<Real> rate = detail::exponential_rate(term)) {
        rates.push_back(*rate);
      } else {
        result.push_back(term);
      }
      if (rates.size() == exponential_chain<Real>::most_stages) {
        close_chain();
      }
    }
    close_chain();
    return result;
  }

  [[nodiscard]] life balanced_sum(std::span<const life> terms) const {
    const std::size_t half = terms.size() / 2;
    return half == 0 ? terms.front()
                     : extended(balanced_sum(terms.first(half)), balanced_sum(terms.subspan(half)), std::nullopt);
  }

  Bare aim_;
  bool direct_;  ///< At dozens of digits, a table of a mere pair costs more than it is likely to save.
};

/// The stages of `working` exponential units with a pool of spares: each spare that is left adds its
/// dormant rate.
template <real Real>
std::vector<any_lifetime<Real>> pool_stages(const Real& rate, std::size_t working, std::size_t spares,
                                            const Real& dormancy) {
  std::vector<any_lifetime<Real>> stages;
  for (std::size_t left = spares + 1; left-- > 0;) {
    stages.emplace_back(exponential<Real>{
        Real(rate * (static_cast<bare_t<Real>>(working) + dormancy * static_cast<bare_t<Real>>(left)))});
  }
  return stages;
}

/// Spares that age as fast as they would at work, behind changeovers that may fail.
template <real Real>
class hot_sequence {
 public:
  using real_type = Real;

  hot_sequence(std::vector<any_lifetime<Real>> parts, const Real& success)
      : parts_(std::move(parts)), success_(success) {}

  template <class Number>
  [[nodiscard]] state<Number> at(const instant<Number>& t) const {
    const auto succeeds = constant<Number>(success_);
    const auto fails = constant<Number>(1 - success_) * certain<Number>(true);
    state<Number> rest = parts_.back().at(t);
    for (std::size_t i = parts_.size() - 1; i-- > 0;) {
      rest = either(parts_[i].at(t), fails + succeeds * rest);
    }
    return rest;
  }

  [[nodiscard]] detail::outline<Real> outline() const {
    const detail::outline<Real> all_reached = parallel(parts_).outline();
    detail::outline<Real> cut_short = detail::outline_of_choice<Real>({parts_.front().outline(), all_reached});
    cut_short.ageing = {};
    return success_ < 1 ? cut_short : all_reached;
  }

 private:
  std::vector<any_lifetime<Real>> parts_;
  Real success_;
};

template <real Real>
any_lifetime<Real> standby_law(const std::vector<any_lifetime<Real>>& parts, const std::optional<Real>& dormancy,
                               const Real& success) {
  if (parts.size() == 1 || (success == 0 && !differentiable<Real>)) {
    return parts.front();
  }
  if (dormancy == 1) {
    return hot_sequence<Real>(parts, success);
  }
  const standby_builder<Real> builder(parts.size());
  if (success == 1 && !dormancy) {
    return builder.sum(parts);
  }
  const std::optional<Real> rate = detail::exponential_rate(parts.front());
  const auto like_first = [&](const any_lifetime<Real>& part) {
    return detail::known_to_be_equal(part, parts.front());
  };
  if (success == 1 && rate && std::ranges::all_of(parts, like_first)) {
    return builder.sum(detail::pool_stages(*rate, 1, parts.size() - 1, *dormancy));
  }
  return builder.sequence(parts, dormancy, success);
}

}  // namespace outlast::detail
