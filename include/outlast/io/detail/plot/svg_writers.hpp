// Hands each kind of chart to its painter.
#pragma once

#include <filesystem>
#include <string>

#include <outlast/io/detail/plot/svg_bars.hpp>
#include <outlast/io/detail/plot/svg_curves.hpp>
#include <outlast/io/detail/text/write_file.hpp>
#include <outlast/io/svg.hpp>

namespace outlast {

template <detail::on_demand>
std::string to_svg(const chart& picture) {
  return detail::curve_painter<>({"to_svg"}, picture).paint();
}

template <detail::on_demand>
std::string to_svg(const bar_chart& picture) {
  return detail::paint_bars({"to_svg"}, picture);
}

template <detail::on_demand>
void write_svg(const std::filesystem::path& path, const chart& picture) {
  detail::write_file("write_svg", path, detail::curve_painter<>({"write_svg"}, picture).paint());
}

template <detail::on_demand>
void write_svg(const std::filesystem::path& path, const bar_chart& picture) {
  detail::write_file("write_svg", path, detail::paint_bars({"write_svg"}, picture));
}

}  // namespace outlast
