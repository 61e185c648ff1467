// Life data, estimates and fits on a stream.
#pragma once

#include <ostream>

#include <outlast/core/on_demand.hpp>
#include <outlast/core/print.hpp>
#include <outlast/data/exponential_intervals.hpp>
#include <outlast/data/fit.hpp>
#include <outlast/data/kaplan_meier.hpp>
#include <outlast/data/life_table.hpp>
#include <outlast/data/probability_plot.hpp>
#include <outlast/data/turnbull.hpp>
#include <outlast/numeric/print.hpp>

namespace outlast {

template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const life_data& data);

/// The intervals are likelihood-ratio intervals, and are computed as it prints.
template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const fitted_model& fit);

template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const family_ranking& ranking);

template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const estimate_step& step);

template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const step_estimate& result);

template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const life_table& table);

template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const turnbull_estimate& result);

template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const exponential_intervals& result);

template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const probability_plot_data& paper);

}  // namespace outlast

#include <outlast/data/detail/print_fits.hpp>  // NOLINT(misc-header-include-cycle): its definitions

#ifndef OUTLAST_COMPILED
#include <outlast/data/detail/print_estimates.hpp>
#endif
