// From a file, or its decoded text, to life data.
#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>

#include <outlast/core/on_demand.hpp>
#include <outlast/io/detail/life_data/rows.hpp>
#include <outlast/io/life_data.hpp>

namespace outlast::detail {

template <on_demand = void>
life_data parse_life_data(std::string text, const file_place& place, const life_data_options& options) {
  if (options.decimal_mark != 0 && options.decimal_mark != '.' && options.decimal_mark != ',') {
    parameter_checks{place.function}.fail("decimal_mark must be '.' or ',', got " +
                                          quoted_text({&options.decimal_mark, 1}));
  }
  const auto lines = static_cast<std::size_t>(std::ranges::count(text, '\n')) + (text.ends_with('\n') ? 0 : 1);
  budget{place.function, "lines", options.lines}.check(lines, place.file);
  plain_spaces(text);
  return life_data_reader<>(text, place, options).read();
}

template <on_demand>
life_data body::read_life_data(const std::filesystem::path& path, const life_data_options& options) {
  const file_place place{"read_life_data", path.string()};
  return parse_life_data(read_text(path, place, options.file_size), place, options);
}

}  // namespace outlast::detail
