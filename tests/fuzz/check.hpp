#pragma once

#include <cstdlib>
#include <exception>
#include <iostream>
#include <string_view>

#include <outlast/io/detail/text/text_file.hpp>

namespace fuzzing {

/// The fuzzer keeps the input on which the program aborts.
inline void require(bool holds, std::string_view promise, std::string_view evidence = {}) {
  if (!holds) {
    std::cerr << "Broken promise: " << promise << '\n' << evidence << '\n';
    std::abort();
  }
}

/// A refusal is one short line that names the file.
inline void check_refusal(const std::exception& error, std::string_view start) {
  const std::string_view text = error.what();
  require(text.starts_with(start), "a refusal names the reader and the file", text);
  require(text.size() < 600, "a refusal is short", text);
  for (const char c : text) {
    require(static_cast<unsigned char>(c) >= ' ', "a refusal is one line of text", text);
  }
  require(outlast::detail::is_utf8(text), "a refusal is in UTF-8", text);
}

}  // namespace fuzzing
