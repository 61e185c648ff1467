// A parsed XML file, whose errors name the line and the element.
//
// This is Boost.PropertyTree's parser without its `read_xml`, which accepts a closing tag of the wrong
// name, forgets where elements stood, and has no limit on their depth.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <boost/property_tree/detail/rapidxml.hpp>

#include <outlast/core/on_demand.hpp>
#include <outlast/io/detail/text/text_file.hpp>

namespace outlast::detail {

namespace rapidxml = boost::property_tree::detail::rapidxml;
using xml_element = const rapidxml::xml_node<char>*;

inline std::string_view tag_of(xml_element element) { return {element->name(), element->name_size()}; }

template <on_demand = void>
class xml_file {
 public:
  xml_file(std::string text, file_place place, std::size_t most_depth, std::size_t most_elements)
      : place_(std::move(place)), text_(std::move(text)) {
    for (std::size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
      line_ends_.push_back(at);
    }
    check_limits({place_.function, "nesting", most_depth}, {place_.function, "elements", most_elements});
    try {
      document_->parse<rapidxml::parse_validate_closing_tags | rapidxml::parse_no_string_terminators>(text_.data());
    } catch (const rapidxml::parse_error& error) {
      place_.fail(line_at(error.where<char>()), std::string("malformed XML: ") + error.what());
    }
    if (root() == nullptr || root()->type() != rapidxml::node_element || root()->next_sibling() != nullptr) {
      place_.fail("malformed XML: there must be exactly one root element");
    }
  }

  [[nodiscard]] xml_element root() const { return document_->first_node(); }
  [[nodiscard]] const file_place& place() const { return place_; }
  [[nodiscard]] std::size_t line_of(xml_element element) const { return line_at(element->name()); }

  [[noreturn]] void fail(xml_element element, const std::string& cause) const {
    const std::optional<std::string_view> name = find(element, "name");
    place_.fail(line_of(element),
                "<" + excerpt(tag_of(element)) + (name ? " name=" + quoted_text(*name) : "") + ">: " + cause);
  }

  [[nodiscard]] static std::optional<std::string_view> find(xml_element element, std::string_view name) {
    const auto* found = element->first_attribute(name.data(), name.size());
    return found != nullptr ? std::optional(trimmed({found->value(), found->value_size()})) : std::nullopt;
  }

  [[nodiscard]] std::string_view attribute(xml_element element, std::string_view name) const {
    const std::string_view value = find(element, name).value_or("");
    if (value.empty()) {
      fail(element, "the attribute " + quoted_text(name) + " is missing");
    }
    return value;
  }

  /// The child elements, after a check that there is no text, and no attribute but the `known` ones.
  [[nodiscard]] std::vector<xml_element> open(xml_element element,
                                              std::initializer_list<std::string_view> known) const {
    for (const auto* each = element->first_attribute(); each != nullptr; each = each->next_attribute()) {
      const std::string_view name(each->name(), each->name_size());
      if (name.starts_with("xmlns") || name.starts_with("xsi:")) {
        continue;
      }
      if (std::ranges::find(known, name) == known.end()) {
        fail(element, "the attribute " + quoted_text(name) + " is not supported");
      }
      if (element->first_attribute(name.data(), name.size()) != each) {
        fail(element, "malformed XML: the attribute " + quoted_text(name) + " is given twice");
      }
    }
    std::vector<xml_element> children;
    for (xml_element child = element->first_node(); child != nullptr; child = child->next_sibling()) {
      if (child->type() == rapidxml::node_element) {
        children.push_back(child);
      } else if (const std::string_view text = trimmed({child->value(), child->value_size()}); !text.empty()) {
        fail(element, "unexpected text " + quoted_text(text));
      }
    }
    return children;
  }

 private:
  [[nodiscard]] std::size_t line_at(const char* position) const {
    return static_cast<std::size_t>(
               std::ranges::lower_bound(line_ends_, static_cast<std::size_t>(position - text_.data())) -
               line_ends_.begin()) +
           1;
  }

  /// The parser recurses, and takes about 100 bytes for an element, so their depth and number are measured first.
  void check_limits(const budget& nesting, const budget& elements) const {
    const std::string_view text = text_;
    std::size_t depth = 0;
    std::size_t count = 0;
    for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<', at + 1)) {
      const std::string_view rest = text.substr(at);
      if (rest.starts_with("<!--")) {
        at = text.find("-->", at + 4);
      } else if (rest.starts_with("<![CDATA[")) {
        at = text.find("]]>", at);
      } else if (rest.starts_with("<?")) {
        at = text.find("?>", at + 2);
      } else if (rest.starts_with("</")) {
        depth -= depth > 0 ? 1 : 0;
      } else {
        elements.check(++count, place_.file);
        at = end_of_tag(at);
        depth += at != std::string_view::npos && rest[1] != '!' && text[at - 1] != '/' ? 1U : 0U;
      }
      if (depth > nesting.limit) {
        nesting.exceed(place_.at(line_at(&text_[at])) + "the depth of elements");
      }
      if (at == std::string_view::npos) {
        return;  // the parser says what is missing
      }
    }
  }

  /// It must end where the parser ends it, and for the parser an element's name may hold `='`, which opens no quote.
  [[nodiscard]] std::size_t end_of_tag(std::size_t start) const {
    const std::size_t name_end = text_.find_first_of(" \t\n/>?", start);
    char quote = 0;
    for (std::size_t at = start + 1; at < text_.size(); ++at) {
      const char c = text_[at];
      if (c == '<' || (c == '[' && quote == 0)) {
        place_.fail(line_at(&text_[at]), text_[start + 1] == '!' ? "a DOCTYPE with definitions is not supported"
                                                                 : "malformed XML: a tag is not closed");
      }
      if (quote == 0 && c == '>') {
        return at;
      }
      if (c == quote || (quote == 0 && at > name_end && (c == '"' || c == '\'') &&
                         trimmed(std::string_view(text_).substr(start, at - start)).ends_with('='))) {
        quote = quote == 0 ? c : '\0';
      }
    }
    return std::string_view::npos;
  }

  file_place place_;
  std::string text_;
  std::vector<std::size_t> line_ends_;
  std::unique_ptr<rapidxml::xml_document<char>> document_ = std::make_unique<rapidxml::xml_document<char>>();
};

}  // namespace outlast::detail
