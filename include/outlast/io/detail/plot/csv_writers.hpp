// Writes the numbers of a chart as CSV.
#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>

#include <outlast/io/chart_csv.hpp>
#include <outlast/io/detail/text/plain_text.hpp>
#include <outlast/io/detail/text/write_file.hpp>

namespace outlast {

template <detail::on_demand>
std::string to_csv(const chart& picture) {
  const bool banded =
      std::ranges::any_of(picture.traces(), [](const detail::trace& each) { return !each.data.band.empty(); });
  std::string text = banded ? "curve,x,y,lower,upper\n" : "curve,x,y\n";
  const auto cell = [&](double value) { text.append(",").append(detail::to_text(value)); };
  for (const detail::trace& each : picture.traces()) {
    const std::string name = detail::csv_quoted(each.data.name);
    for (std::size_t i = 0; i < each.data.x.size(); ++i) {
      text.append(name);
      cell(each.data.x[i]);
      cell(each.data.y[i]);
      if (!each.data.band.empty()) {
        cell(each.data.band[i].lower);
        cell(each.data.band[i].upper);
      }
      text.append(banded && each.data.band.empty() ? ",,\n" : "\n");
    }
  }
  return text;
}

template <detail::on_demand>
std::string to_csv(const bar_chart& picture) {
  std::string text = "name,value\n";
  for (const bar& each : picture.bars()) {
    text.append(detail::csv_quoted(each.name)).append(",").append(detail::to_text(each.value)).append("\n");
  }
  return text;
}

template <detail::on_demand>
void write_csv(const std::filesystem::path& path, const chart& picture) {
  detail::write_file("write_csv", path, to_csv(picture));
}

template <detail::on_demand>
void write_csv(const std::filesystem::path& path, const bar_chart& picture) {
  detail::write_file("write_csv", path, to_csv(picture));
}

}  // namespace outlast
