// The named things in an Open-PSA file, and the lives of its basic events.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/distributions/exponential.hpp>
#include <outlast/distributions/fixed_probability.hpp>
#include <outlast/distributions/weibull.hpp>
#include <outlast/io/detail/text/xml_file.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/model/any_lifetime.hpp>
#include <outlast/systems/retimed.hpp>

namespace outlast::detail {

template <on_demand = void>
class psa_definitions {
 public:
  /// A definition, and its one formula or expression; a house event may have none.
  struct entry {
    xml_element element;
    xml_element body;
    [[nodiscard]] std::string_view kind() const { return tag_of(element).substr(std::string_view("define-").size()); }
    [[nodiscard]] std::string_view name() const { return *xml_file<>::find(element, "name"); }
  };

  explicit psa_definitions(const xml_file<>& file) : file_(&file) {
    if (tag_of(file.root()) != "opsa-mef") {
      file.fail(file.root(), "the root element must be <opsa-mef>");
    }
    collect(file.root());
    for (const entry& each : parameters_) {
      static_cast<void>(value_of(each.body));
    }
  }

  std::vector<entry> events;  ///< Gates, basic events and house events, in the order of the file.

  /// The index in `events` of what `reference` names.
  [[nodiscard]] std::size_t find_event(xml_element reference) const {
    require_empty(reference, {"name", "type"});
    const auto found = event_index_.find(file_->attribute(reference, "name"));
    if (found == event_index_.end()) {
      file_->fail(reference, "this name is not defined");
    }
    const std::string_view kind = events[found->second].kind();
    const std::string_view wanted =
        tag_of(reference) == "event" ? xml_file<>::find(reference, "type").value_or(kind) : tag_of(reference);
    if (kind != wanted) {
      file_->fail(reference, "this name is defined as a " + std::string(kind) + ", not as a " + excerpt(wanted));
    }
    return found->second;
  }

  [[nodiscard]] bool truth_of(xml_element constant) const {
    require_empty(constant, {"value"});
    const std::string_view text = file_->attribute(constant, "value");
    if (text != "true" && text != "false" && text != "1" && text != "0") {
      file_->fail(constant, "value must be true or false, got " + quoted_text(text));
    }
    return text == "true" || text == "1";
  }

  [[nodiscard]] double number_in(xml_element element, std::string_view attribute) const {
    const std::string_view text = file_->attribute(element, attribute);
    const std::optional<double> parsed = parse_number(text);
    if (!parsed || !is_finite(*parsed)) {
      file_->fail(element, std::string(attribute) + " must be a finite number, got " + quoted_text(text));
    }
    return *parsed;
  }

  /// A law at the mission time is a lifetime. At a time of its own, it is a fixed probability.
  [[nodiscard]] any_lifetime<double> life_of(const entry& event) {
    const value given = value_of(event.body);
    if (given.is_time || given.amount < 0 || given.amount > 1) {
      file_->fail(event.element, "the probability must be in [0, 1], got " +
                                     (given.is_time ? "the mission time" : to_text(given.amount)));
    }
    return given.law ? *given.law : fixed_probability_of_failure(given.amount);
  }

 private:
  /// A number, the mission time, or a law of the mission time.
  struct value {
    double amount = 0;
    bool is_time = false;
    std::optional<any_lifetime<double>> law{};
  };

  void require_empty(xml_element element, std::initializer_list<std::string_view> attributes) const {
    if (const auto children = file_->open(element, attributes); !children.empty()) {
      file_->fail(children.front(), "nothing may stand inside <" + std::string(tag_of(element)) + ">");
    }
  }

  /// Labels and attributes describe, and change no answer.
  [[nodiscard]] std::vector<xml_element> contents(xml_element element) const {
    std::vector<xml_element> children = file_->open(element, {"name", "role", "unit"});
    std::erase_if(children,
                  [](xml_element child) { return tag_of(child) == "label" || tag_of(child) == "attributes"; });
    return children;
  }

  void collect(xml_element container) {
    for (xml_element child : contents(container)) {
      const std::string_view tag = tag_of(child);
      if (tag == "define-fault-tree" || tag == "define-component" || tag == "model-data") {
        collect(child);
      } else if (tag == "define-parameter") {
        check_unit(child);
        define(child, parameters_, parameter_index_);
      } else if (tag == "define-gate" || tag == "define-basic-event" || tag == "define-house-event") {
        define(child, events, event_index_);
      } else {
        file_->fail(child, tag == "define-CCF-group" ? "common-cause groups are not read from files"
                                                     : "this element is not supported");
      }
    }
  }

  void define(xml_element element, std::vector<entry>& list,
              std::unordered_map<std::string_view, std::size_t>& index) const {
    const auto [place, is_new] = index.emplace(file_->attribute(element, "name"), list.size());
    if (!is_new) {
      file_->fail(element,
                  "this name is already defined on line " + to_text(file_->line_of(list[place->second].element)));
    }
    const std::vector<xml_element> body = contents(element);
    if (body.size() > 1 || (body.empty() && tag_of(element) != "define-house-event")) {
      file_->fail(element, "it must hold one formula or expression, and holds " + to_text(body.size()));
    }
    list.push_back({element, body.empty() ? nullptr : body.front()});
  }

  /// Units are not converted, so all that involve time must agree.
  void check_unit(xml_element element) {
    std::string_view unit = xml_file<>::find(element, "unit").value_or("float");
    unit.remove_suffix(unit.ends_with("-1") ? 2 : 0);
    if (unit == "float" || unit == "int" || unit == "bool" || unit == "demands") {
      return;
    }
    if ((unit != "hours" && unit != "years") || unit != time_unit_.value_or(unit)) {
      file_->fail(element, "units are not converted: times and rates must all be in hours, or all in years");
    }
    time_unit_ = unit;
  }

  value value_of(xml_element expression) {
    std::vector<std::size_t> chain;
    while (tag_of(expression) == "parameter") {
      require_empty(expression, {"name", "unit"});
      check_unit(expression);
      const auto found = parameter_index_.find(file_->attribute(expression, "name"));
      if (found == parameter_index_.end()) {
        file_->fail(expression, "this name is not defined");
      }
      const auto [known, is_new] = parameter_values_.try_emplace(found->second);
      if (!is_new && !known->second) {
        file_->fail(expression, "this parameter is defined in terms of itself");
      }
      if (!is_new) {
        return settle(chain, *known->second);
      }
      chain.push_back(found->second);
      expression = parameters_[found->second].body;
    }
    return settle(chain, literal_or_law(expression));
  }

  value settle(const std::vector<std::size_t>& chain, const value& result) {
    for (const std::size_t parameter : chain) {
      parameter_values_[parameter] = result;
    }
    return result;
  }

  value literal_or_law(xml_element expression) {
    const std::string_view tag = tag_of(expression);
    if (tag == "float" || tag == "int") {
      require_empty(expression, {"value"});
      return {number_in(expression, "value")};
    }
    if (tag == "bool") {
      return {truth_of(expression) ? 1.0 : 0.0};
    }
    if (tag == "system-mission-time") {
      require_empty(expression, {"unit"});
      check_unit(expression);
      return {0, true};
    }
    if (tag != "exponential" && tag != "Weibull") {
      file_->fail(expression,
                  "this expression is not supported: use a number, a parameter, <exponential> or <Weibull>");
    }
    if (std::exchange(in_law_, true)) {
      file_->fail(expression, "a law cannot be an argument of another");
    }
    value result = law_of(expression);
    in_law_ = false;
    return result;
  }

  /// <exponential> takes a rate and a time; <Weibull> a scale, a shape, a shift and a time.
  value law_of(xml_element law) {
    const std::vector<xml_element> arguments = file_->open(law, {});
    const std::size_t expected = tag_of(law) == "Weibull" ? 4 : 2;
    if (arguments.size() != expected) {
      file_->fail(law, "it takes " + to_text(expected) + " arguments, got " + to_text(arguments.size()));
    }
    std::vector<value> x;
    for (xml_element argument : arguments) {
      const value& next = x.emplace_back(value_of(argument));
      const bool positive = expected == 4 && x.size() <= 2;
      if (next.law || (next.is_time && x.size() < expected) || next.amount < 0 || (positive && next.amount == 0)) {
        file_->fail(law, "argument " + to_text(x.size()) + " must be a " + (positive ? "positive" : "non-negative") +
                             " number" + (next.law || next.is_time ? "" : ", got " + to_text(next.amount)));
      }
    }
    any_lifetime<double> life = fixed_probability{1};
    if (expected == 4) {
      const weibull wear{x[1].amount, x[0].amount};
      life = x[2].amount == 0 ? any_lifetime<double>(wear) : shifted(wear, x[2].amount);
    } else if (x[0].amount > 0) {
      life = exponential{x[0].amount};
    }
    return x.back().is_time ? value{0, false, life} : value{outlast::cdf(life, x.back().amount)};
  }

  const xml_file<>* file_;
  std::vector<entry> parameters_;
  std::unordered_map<std::string_view, std::size_t> event_index_;
  std::unordered_map<std::string_view, std::size_t> parameter_index_;
  std::unordered_map<std::size_t, std::optional<value>> parameter_values_;  ///< Empty while being found.
  std::optional<std::string_view> time_unit_;
  bool in_law_ = false;
};

}  // namespace outlast::detail
