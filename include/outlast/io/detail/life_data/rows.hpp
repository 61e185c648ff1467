// Turns the rows of a file of life data into observations, and refuses what could be read in two ways.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/data/life_data.hpp>
#include <outlast/io/detail/life_data/columns.hpp>

namespace outlast::detail {

template <on_demand = void>
class life_data_reader {
  using role = life_columns<>::role;

 public:
  life_data_reader(std::string_view text, const file_place& place, const life_data_options& options)
      : place_(&place),
        columns_(find_columns(text, place, options)),
        start_(text, columns_.delimiter, place, options.columns),
        rows_(start_),
        decimal_(options.decimal_mark) {
    if (!columns_.problem.empty()) {
      place.fail(columns_.header_line, columns_.problem);
    }
    if (has(role::time) && has(role::lower) && has(role::upper)) {
      place.fail(columns_.header_line, "it has both a time and the ends of an interval: name the columns to use");
    }
    scan_all_rows(!options.only_named_columns);
  }

  life_data read() {
    life_data data;
    for_each_row([&] { data.add(observation_in_row()); });
    if (data.observations().empty()) {
      place_->fail("it holds no data");
    }
    return data;
  }

 private:
  static constexpr std::string_view true_words = "|1|1.0|1,0|true|t|yes|y|";
  static constexpr std::string_view false_words = "|0|0.0|0,0|false|no|n|";
  static constexpr std::string_view failed_words = "|f|fail|failed|failure|event|dead|";
  static constexpr std::string_view running_words = "|s|c|susp|suspended|suspension|censored|running|survived|alive|";

  [[nodiscard]] bool has(role which) const { return columns_.index[which].has_value(); }
  [[nodiscard]] const std::string& cell(role which) const { return cell_at(*columns_.index[which]); }

  /// A short row is not padded: under a wide header, that would cost far more than reading it.
  [[nodiscard]] const std::string& cell_at(std::size_t column) const {
    static const std::string missing;
    return column < rows_.cells.size() ? rows_.cells[column] : missing;
  }

  [[noreturn]] void fail_at(std::size_t column, const std::string& cause) const {
    const std::string name = column < columns_.headers.size() ? " (" + quoted_text(columns_.headers[column]) + ")" : "";
    place_->fail(rows_.line, "column " + to_text(column + 1) + name + ": " + cause);
  }

  [[noreturn]] void fail(role which, const std::string& cause) const { fail_at(*columns_.index[which], cause); }

  template <class Visit>
  void for_each_row(const Visit& visit) {
    for (rows_ = start_; rows_.next();) {
      if (rows_.line <= columns_.header_line) {
        continue;
      }
      if (rows_.badly_quoted) {
        fail_at(rows_.cells.size() - 1, "a quote in this row is not closed, or text follows it");
      }
      for (std::size_t column = columns_.headers.size(); column < rows_.cells.size(); ++column) {
        if (!rows_.cells[column].empty()) {
          fail_at(column, quoted_text(rows_.cells[column]) + " has no header: is there a delimiter inside a number?");
        }
      }
      visit();
    }
  }

  /// What only the whole file can tell: its decimal mark, what F means, and whether a status column was overlooked.
  void scan_all_rows(bool suspicious) {
    suspicious = suspicious && !has(role::status) && !has(role::censored) && has(role::time);
    std::vector<bool> like_status(columns_.headers.size(), suspicious);
    std::vector<bool> says_running(columns_.headers.size(), false);
    const bool is_given = decimal_ != 0;
    bool always_comma = columns_.header_line == 0 && !is_given;
    bool counts_rows = has(role::count) && plain_name(columns_.headers[*columns_.index[role::count]]) == "n";
    std::size_t rows = 0;
    for_each_row([&] {
      ++rows;
      for (const role which : {role::time, role::lower, role::upper, role::entry, role::count}) {
        has(which) && !is_given ? note_decimal_mark(cell(which)) : void();
      }
      f_is_false_ = f_is_false_ || (has(role::status) && lower_case(cell(role::status)) == "t");
      always_comma = always_comma && rows_.cells[0].find(',') != std::string::npos;
      counts_rows = counts_rows && cell(role::count) == to_text(rows);
      like_status.resize(std::min(like_status.size(), rows_.cells.size()));
      for (std::size_t column = 0; suspicious && column < like_status.size(); ++column) {
        const std::string word = lower_case(rows_.cells[column]);
        says_running[column] = says_running[column] || is_among(word, running_words) || is_among(word, false_words);
        like_status[column] = like_status[column] && (is_among(word, running_words) || is_among(word, false_words) ||
                                                      is_among(word, true_words) || is_among(word, failed_words));
      }
    });
    like_status.resize(columns_.headers.size(), false);
    rows_.line = std::max<std::size_t>(columns_.header_line, 1);
    if (always_comma) {
      fail_at(0, "without a header, a comma could be a decimal mark or start a second column: add a header");
    }
    if (counts_rows && rows > 2) {
      fail(role::count, "this could be counts or the rows' numbers: rename it, or name the columns to use");
    }
    for (std::size_t column = 0; column < columns_.headers.size(); ++column) {
      const bool unclear = suspicious && is_among(plain_name(columns_.headers[column]), "|cens|censor|censoring|");
      if (!columns_.is_taken(column) && (unclear || (like_status[column] && says_running[column]))) {
        fail_at(column,
                "this looks like a status, but its name does not say which way: name it as `status` or `censored` in "
                "the options, or set `only_named_columns`");
      }
    }
  }

  /// The first number that can be read in only one way decides for the file.
  void note_decimal_mark(const std::string& text) {
    if (decimal_ == 0 && text.find_first_of(".,") != std::string::npos) {
      const bool point = number_with(text, '.').has_value();
      decimal_ = point == number_with(text, ',').has_value() ? '\0' : ".,"[point ? 0 : 1];
    }
  }

  [[nodiscard]] double number(role which) const {
    const std::string& text = cell(which);
    if (text.empty()) {
      fail(which, "it is empty");
    }
    // With nothing else to go by, 1.200 has a decimal point, except in the files that decimal commas come in.
    if (decimal_ == 0 && text.find_first_of(columns_.delimiter == ';' ? ".," : ",") != std::string::npos &&
        is_number(text)) {
      fail(which, quoted_text(text) +
                      " is ambiguous: the mark could split thousands or decimals; set `decimal_mark` in the options");
    }
    const std::optional<double> value = number_with(text, decimal_ == 0 ? '.' : decimal_);
    if (!value && is_number(text)) {
      fail(which, quoted_text(text) + " does not fit the decimal mark '" + decimal_ + "' of the other numbers");
    }
    if (!value || !is_finite(*value)) {
      fail(which, quoted_text(text) + " is not a finite number");
    }
    if (*value < 0) {
      fail(which, "it must not be negative, got " + excerpt(text));
    }
    return *value + 0.0;
  }

  [[nodiscard]] bool has_failed(role which) const {
    const std::string word = lower_case(cell(which));
    const bool says_false = is_among(word, false_words) || (word == "f" && f_is_false_ && which == role::status);
    if (says_false || is_among(word, true_words)) {
      return says_false == (which == role::censored);
    }
    if (f_is_false_ && which == role::status) {
      fail(which, quoted_text(cell(which)) + " is ambiguous in a column that also has T: F could be false or failed");
    }
    if (!is_among(word, failed_words) && !is_among(word, running_words)) {
      fail(which, word == "2"
                      ? "a status coded 1/2 is ambiguous: use 1 for a failure and 0 for a suspension"
                      : quoted_text(cell(which)) + " is no status: use 1/0, F/S, failed/suspended or true/false");
    }
    return is_among(word, failed_words);
  }

  [[nodiscard]] observation interval_in_row() const {
    const auto is_open = [&](role which, std::string_view words) {
      return cell(which).empty() || is_among(lower_case(cell(which)), words);
    };
    const bool running = is_open(role::upper, "|inf|+inf|infinity|na|\xE2\x88\x9E|");
    const double lower = !running && is_open(role::lower, "|-inf|na|") ? -infinity<double>() : number(role::lower);
    const observation result{lower, running ? infinity<double>() : number(role::upper)};
    if (result.upper < result.lower) {
      fail(role::upper, "it must be at least the lower end, " + to_text(lower) + ", got " + excerpt(cell(role::upper)));
    }
    return result;
  }

  [[nodiscard]] observation observation_in_row() const {
    observation result = has(role::time) ? observation{number(role::time), 0} : interval_in_row();
    result.upper = has(role::time) ? result.lower : result.upper;
    bool settled = !has(role::time);
    for (const role which : {role::status, role::censored}) {
      if (has(which) && std::exchange(settled, true) && has_failed(which) == result.is_suspension()) {
        fail(which, quoted_text(cell(which)) + " contradicts the rest of its row");
      }
      result.upper = has(which) && !has_failed(which) ? infinity<double>() : result.upper;
    }
    result.count = has(role::count) ? number(role::count) : 1;
    if (result.count != std::floor(result.count)) {
      fail(role::count, "it must be a whole number, got " + excerpt(cell(role::count)));
    }
    if (result.count > 1e15) {
      fail(role::count, "it must be at most 1e15, got " + excerpt(cell(role::count)));
    }
    if (const double entry = has(role::entry) && !cell(role::entry).empty() ? number(role::entry) : 0; entry > 0) {
      if (entry >= result.upper || (result.lower >= 0 && entry > result.lower)) {
        fail(role::entry, "it must be before the unit's time, got " + excerpt(cell(role::entry)));
      }
      result.entry = entry;
    }
    return result;
  }

  const file_place* place_;
  life_columns<> columns_;
  csv_records<> start_;
  csv_records<> rows_;
  char decimal_;
  bool f_is_false_ = false;
};

}  // namespace outlast::detail
