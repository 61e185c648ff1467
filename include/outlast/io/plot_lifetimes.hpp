// Lifetimes against time. Each plot finds the times over which its lives happen.
#pragma once

#include <outlast/core/on_demand.hpp>
#include <outlast/io/chart.hpp>
#include <outlast/io/named.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/measures/quantile.hpp>
#include <outlast/model/any_lifetime.hpp>

namespace outlast {

using named_lifetime = named<any_lifetime<double>>;
using named_lifetimes = named_list<any_lifetime<double>>;

[[nodiscard]] OUTLAST_DECLARE chart plot_survival(const named_lifetimes& lives, const plot_options& options = {});
OUTLAST_ON_DEMAND(plot_survival);

[[nodiscard]] OUTLAST_DECLARE chart plot_cdf(const named_lifetimes& lives, const plot_options& options = {});
OUTLAST_ON_DEMAND(plot_cdf);

[[nodiscard]] OUTLAST_DECLARE chart plot_pdf(const named_lifetimes& lives, const plot_options& options = {});
OUTLAST_ON_DEMAND(plot_pdf);

[[nodiscard]] OUTLAST_DECLARE chart plot_hazard(const named_lifetimes& lives, const plot_options& options = {});
OUTLAST_ON_DEMAND(plot_hazard);

[[nodiscard]] OUTLAST_DECLARE chart plot_cumulative_hazard(const named_lifetimes& lives,
                                                           const plot_options& options = {});
OUTLAST_ON_DEMAND(plot_cumulative_hazard);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/io/detail/plot/life_curves.hpp>
#endif
