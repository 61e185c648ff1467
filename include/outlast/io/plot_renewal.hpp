// The failures of a position whose unit is replaced whenever it fails.
#pragma once

#include <outlast/core/on_demand.hpp>
#include <outlast/io/plot_lifetimes.hpp>
#include <outlast/repair/renewal.hpp>

namespace outlast {

[[nodiscard]] OUTLAST_DECLARE chart plot_renewal_function(const named_lifetimes& lives,
                                                          const plot_options& options = {});
OUTLAST_ON_DEMAND(plot_renewal_function);

[[nodiscard]] OUTLAST_DECLARE chart plot_renewal_rate(const named_lifetimes& lives, const plot_options& options = {});
OUTLAST_ON_DEMAND(plot_renewal_rate);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/io/detail/plot/renewal_curves.hpp>
#endif
