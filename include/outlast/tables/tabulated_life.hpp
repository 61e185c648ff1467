// A lifetime that is read from a table of another.
#pragma once

#include <memory>
#include <optional>

#include <outlast/core/describer.hpp>
#include <outlast/model/any_lifetime.hpp>
#include <outlast/tables/table.hpp>

namespace outlast::detail {

/// The relative tolerance of standby groups, and of tables by default.
template <real Real>
bare_t<Real> table_tolerance() {
  return tolerance_for<Real>(1e-9, 1e-3);
}

template <real Real>
class tabulated_life {
 public:
  using real_type = Real;

  tabulated_life(const any_lifetime<Real>& source, const bare_t<Real>& aim, const bare_t<Real>& promise,
                 bool hazard_is_quotient = false)
      : table_(std::make_shared<const table<Real>>(source, aim, promise, hazard_is_quotient)) {}

  template <class Number>
  [[nodiscard]] state<Number> at(const instant<Number>& t) const {
    return table_->at(t);
  }

  void describe(describer& into) const { into.adaptor("tabulate", {}, table_->source()); }

  [[nodiscard]] detail::outline<Real> outline() const { return table_->shape(); }
  [[nodiscard]] std::optional<Real> known_mean() const { return table_->source().known_mean(); }
  [[nodiscard]] std::optional<Real> known_variance() const { return table_->source().known_variance(); }

 private:
  std::shared_ptr<const table<Real>> table_;
};

}  // namespace outlast::detail
