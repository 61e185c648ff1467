// The numbers behind a chart, for other tools. Each reads back as the very same `double`.
#pragma once

#include <filesystem>
#include <string>

#include <outlast/core/on_demand.hpp>
#include <outlast/io/bar_chart.hpp>
#include <outlast/io/chart.hpp>
#include <outlast/io/file_error.hpp>

namespace outlast {

/// One row a point: `curve,x,y`, and then `lower,upper` if any curve has a band.
template <detail::on_demand = void>
[[nodiscard]] std::string to_csv(const chart& picture);

/// One row a bar: `name,value`.
template <detail::on_demand = void>
[[nodiscard]] std::string to_csv(const bar_chart& picture);

/// Throws a `file_error` if the file cannot be written, and then leaves any earlier one as it was.
template <detail::on_demand = void>
void write_csv(const std::filesystem::path& path, const chart& picture);

template <detail::on_demand = void>
void write_csv(const std::filesystem::path& path, const bar_chart& picture);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/io/detail/plot/csv_writers.hpp>
#endif
