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
                 bool hazard_is_quotient = false);

  template <class Number>
  [[nodiscard]] state<Number> at(const instant<Number>& t) const;

  void describe(describer& into) const { into.adaptor("tabulate", {}, table_->source()); }

  [[nodiscard]] detail::outline<Real> outline() const { return table_->shape(); }
  [[nodiscard]] std::optional<Real> known_mean() const { return table_->source().known_mean(); }
  [[nodiscard]] std::optional<Real> known_variance() const { return table_->source().known_variance(); }

 private:
  std::shared_ptr<const table<Real>> table_;
};

template <real Real>
tabulated_life<Real>::tabulated_life(const any_lifetime<Real>& source, const bare_t<Real>& aim,
                                     const bare_t<Real>& promise, bool hazard_is_quotient)
    : table_(std::make_shared<const table<Real>>(source, aim, promise, hazard_is_quotient)) {}
OUTLAST_PRECOMPILED(tabulated_life<double>::tabulated_life(const any_lifetime<double>&, const double&, const double&,
                                                           bool));

template <real Real>
template <class Number>
state<Number> tabulated_life<Real>::at(const instant<Number>& t) const {
  return table_->at(t);
}
OUTLAST_PRECOMPILED_FORMULAS(tabulated_life<double>);

}  // namespace outlast::detail
