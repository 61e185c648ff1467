// The layout of optima, allocations and sensitivities on a stream.
#pragma once

#include <cstddef>
#include <ostream>
#include <sstream>

#include <outlast/core/on_demand.hpp>
#include <outlast/core/printing.hpp>
#include <outlast/design/print.hpp>

namespace outlast {

template <detail::on_demand>
std::ostream& operator<<(std::ostream& out, const optimum& best) {
  std::ostringstream text = detail::draft_for(out);
  text << "value\t" << best.value << "\nparameters\t" << detail::listed<double>{best.parameters};
  if (!best.residuals.empty()) {
    text << "\nresiduals\t" << detail::listed<double>{best.residuals} << "\nshadow prices\t"
         << detail::listed<double>{best.shadow_prices};
  }
  text << "\niterations\t" << best.iterations << "\nevaluations\t" << best.evaluations;
  return out << detail::in_columns(text.str());
}

template <detail::on_demand>
std::ostream& operator<<(std::ostream& out, const allocation& best) {
  std::ostringstream text = detail::draft_for(out);
  text << "copies\t" << detail::listed<std::size_t>{best.copies} << "\ncosts\t" << detail::listed<double>{best.costs}
       << "\nreliability\t" << best.reliability << "\nunreliability\t" << best.unreliability;
  return out << detail::in_columns(text.str());
}

template <detail::on_demand>
std::ostream& operator<<(std::ostream& out, const sensitivity_result& result) {
  std::ostringstream text = detail::draft_for(out);
  text << "value " << result.value << "\nparameter\tderivative\telasticity";
  for (std::size_t i = 0; i < result.derivatives.size(); ++i) {
    text << '\n' << i << '\t' << result.derivatives[i] << '\t' << result.elasticities.at(i);
  }
  return out << detail::in_columns(text.str());
}

}  // namespace outlast
