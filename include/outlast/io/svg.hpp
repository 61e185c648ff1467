// Charts as SVG that needs no other file, script or font.
#pragma once

#include <filesystem>
#include <string>

#include <outlast/io/bar_chart.hpp>
#include <outlast/io/chart.hpp>
#include <outlast/io/detail/plot/svg_bars.hpp>
#include <outlast/io/detail/plot/svg_curves.hpp>
#include <outlast/io/detail/text/write_file.hpp>

namespace outlast {

[[nodiscard]] inline std::string to_svg(const chart& picture) {
  return detail::curve_painter({"to_svg"}, picture).paint();
}

[[nodiscard]] inline std::string to_svg(const bar_chart& picture) { return detail::paint_bars({"to_svg"}, picture); }

/// Throws a `file_error` if the file cannot be written, and then leaves any earlier one as it was.
inline void write_svg(const std::filesystem::path& path, const chart& picture) {
  detail::write_file("write_svg", path, detail::curve_painter({"write_svg"}, picture).paint());
}

inline void write_svg(const std::filesystem::path& path, const bar_chart& picture) {
  detail::write_file("write_svg", path, detail::paint_bars({"write_svg"}, picture));
}

}  // namespace outlast
