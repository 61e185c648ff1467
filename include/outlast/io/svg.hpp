// Charts as SVG that needs no other file, script or font.
#pragma once

#include <filesystem>
#include <string>

#include <outlast/core/on_demand.hpp>
#include <outlast/io/bar_chart.hpp>
#include <outlast/io/chart.hpp>
#include <outlast/io/file_error.hpp>

namespace outlast {

template <detail::on_demand = void>
[[nodiscard]] std::string to_svg(const chart& picture);

template <detail::on_demand = void>
[[nodiscard]] std::string to_svg(const bar_chart& picture);

/// Throws a `file_error` if the file cannot be written, and then leaves any earlier one as it was.
template <detail::on_demand = void>
void write_svg(const std::filesystem::path& path, const chart& picture);

template <detail::on_demand = void>
void write_svg(const std::filesystem::path& path, const bar_chart& picture);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/io/detail/plot/svg_writers.hpp>
#endif
