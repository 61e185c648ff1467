// The text of fits. It reads their Eigen matrices, so it is never in the compiled library.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <ostream>
#include <sstream>
#include <string>

#include <outlast/data/print.hpp>  // NOLINT(misc-header-include-cycle): its declarations

namespace outlast {
namespace detail {

/// The rest of a fit is worth showing even where an interval cannot be found.
template <on_demand = void>
std::optional<interval<>> interval_if_found(const fitted_model& fit, std::size_t index) {
  try {
    return fit.parameter_interval(index);
  } catch (const accuracy_error&) {
    return std::nullopt;
  }
}

}  // namespace detail

template <detail::on_demand>
std::ostream& operator<<(std::ostream& out, const fitted_model& fit) {
  std::ostringstream text = detail::draft_for(out);
  text << fit.family << " fit: log-likelihood " << fit.log_likelihood << ", AICc " << fit.aicc << ", BIC " << fit.bic
       << "\nparameter\testimate\tstandard error\t95% interval";
  for (std::size_t i = 0; i < fit.parameters.size(); ++i) {
    const auto index = static_cast<Eigen::Index>(i);
    text << '\n'
         << fit.parameter_names[i] << '\t' << fit.parameters[i] << '\t' << std::sqrt(fit.covariance.coeff(index, index))
         << '\t' << detail::or_dash<interval<>>{detail::interval_if_found(fit, i)};
  }
  return out << detail::in_columns(text.str());
}

template <detail::on_demand>
std::ostream& operator<<(std::ostream& out, const family_ranking& ranking) {
  std::ostringstream text = detail::draft_for(out);
  text << "log-likelihood\tAICc\tBIC\tfit";
  for (const fitted_model& fit : ranking.fits) {
    text << '\n' << fit.log_likelihood << '\t' << fit.aicc << '\t' << fit.bic << '\t' << fit.life;
  }
  for (const std::string& refusal : ranking.refusals) {
    text << '\n' << refusal;
  }
  return out << detail::in_columns(text.str());
}

}  // namespace outlast
