// The few SVG elements that a chart needs, and how much room text takes.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/io/detail/text/plain_text.hpp>

namespace outlast::detail {

inline constexpr double font_size = 13;

/// The viewer chooses the font, so this errs on the wide side.
template <on_demand = void>
double text_width(std::string_view text) {
  double ems = 0;
  for (const std::string_view each : characters_of(text)) {
    if (each.size() > 2 || each.find_first_of("mwMW@%") == 0) {
      ems += 1;
    } else if (each.find_first_of(" .,:;'!|()[]-fijlrtI") == 0) {
      ems += 0.38;
    } else {
      ems += each.find_first_of("0123456789_abcdeghknopqsuvxyz") == 0 ? 0.64 : 0.78;
    }
  }
  return ems * font_size;
}

/// Lines no wider than `width`, broken at spaces where there are any.
template <on_demand = void>
std::vector<std::string> wrapped(std::string_view text, double width) {
  std::vector<std::string> lines;
  double used = 0;
  for (const std::string_view each : characters_of(text)) {
    used += text_width(each);
    if (lines.empty()) {
      lines.emplace_back();
    } else if (used > width + 1e-6 && each != " ") {
      const std::size_t space = lines.back().rfind(' ');
      const bool at_space = space != std::string::npos && space > 0;
      std::string rest = at_space ? lines.back().substr(space + 1) : std::string();
      lines.back().resize(at_space ? space : lines.back().size());
      used = text_width(rest) + text_width(each);
      lines.push_back(std::move(rest));
    }
    lines.back().append(each);
  }
  return lines;
}

template <on_demand = void>
class svg_canvas {
 public:
  /// Adds `markup`, with the next of `numbers` for each "$".
  svg_canvas& put(std::string_view markup, std::initializer_list<double> numbers = {}) {
    for (const double number : numbers) {
      const std::size_t at = markup.find('$');
      std::array<char, 32> buffer{};
      const char* end =
          std::to_chars(buffer.data(), buffer.data() + buffer.size(), number, std::chars_format::fixed, 1).ptr;
      const std::string_view digits(buffer.data(), end);
      text_.append(markup.substr(0, at)).append(digits.substr(0, digits.size() - (digits.ends_with(".0") ? 2 : 0)));
      markup.remove_prefix(at + 1);
    }
    text_.append(markup);
    return *this;
  }

  /// `y` is the height of the middle of the letters.
  void label(double x, double y, std::string_view anchor, std::string_view text, std::string_view attributes = "") {
    put(R"(<text x="$" y="$" text-anchor=")", {x, y + 0.35 * font_size}).put(anchor).put("\"").put(attributes);
    put(">").put(xml_escaped(text)).put("</text>\n");
  }

  /// Everything that was put, on a white ground, since dark text would vanish on a dark page.
  [[nodiscard]] std::string document(double width, double height, std::string_view title) const {
    svg_canvas whole;
    whole.put(R"(<svg xmlns="http://www.w3.org/2000/svg" width="$" height="$" viewBox="0 0 $ $" role="img" )"
              R"(font-family="Helvetica, Arial, sans-serif" font-size="$" fill="#222222">)",
              {width, height, width, height, font_size});
    if (!title.empty()) {
      whole.put("\n<title>").put(xml_escaped(title)).put("</title>");
    }
    whole.put("\n<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n").put(text_).put("</svg>\n");
    return whole.text_;
  }

 private:
  std::string text_;
};

}  // namespace outlast::detail
